"""The query language: `observer=6 date=2024-01..2024-03 type=2,3 H=2.. remark=foto`."""

from halokey.halo.query.query import Query, parse_query
from halokey.halo.query.syntax import QueryError

__all__ = ["Query", "QueryError", "parse_query"]
