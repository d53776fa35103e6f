"""Results as tables, and the forms in which they are given out."""

from halokey.output.forms import FORMS, render
from halokey.output.model import Chart, Column, Document, Listing, Series, Table, json_table

__all__ = ["FORMS", "Chart", "Column", "Document", "Listing", "Series", "Table", "json_table", "render"]
