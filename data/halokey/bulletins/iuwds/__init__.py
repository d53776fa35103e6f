"""The synoptic codes of the International Ursigram and World Days Service, by chapter of its code book."""

from halokey.bulletins.grammar import Code
from halokey.bulletins.iuwds import alerts

CODES: tuple[Code, ...] = (*alerts.CODES,)
