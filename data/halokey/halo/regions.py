"""Roughly where each region lies, for a site that has no coordinates."""

from typing import NamedTuple

from halokey.sky.positions import Position


class Area(NamedTuple):
    middle: Position
    radius: float
    """In degrees of arc, so also the most by which an altitude there differs from that in the middle."""


AREAS = {
    1: Area((54.0, 11.3), 2.5),
    2: Area((52.7, 9.2), 2),
    3: Area((52.0, 11.7), 1.5),
    4: Area((52.5, 13.3), 1.5),
    5: Area((51.4, 7.6), 1.5),
    6: Area((50.5, 9.0), 1.5),
    7: Area((50.9, 11.2), 1.5),
    8: Area((51.0, 13.4), 1.5),
    9: Area((49.9, 7.3), 1.5),
    10: Area((48.6, 9.0), 1.5),
    11: Area((48.9, 11.4), 2.5),
    16: Area((49.3, 17.3), 4),
    17: Area((47.6, 13.4), 3),
    21: Area((52.0, 19.2), 4.5),
    22: Area((47.2, 19.5), 3),
    23: Area((42.7, 25.4), 3),
    24: Area((45.9, 25.0), 4),
    25: Area((43.5, 18.5), 5),
    26: Area((51.4, 5.0), 2.5),
    27: Area((46.8, 8.2), 2),
    28: Area((42.0, 12.5), 6),
    29: Area((46.5, 2.5), 7),
    30: Area((40.0, -3.7), 6.5),
    31: Area((38.5, 23.7), 4.5),
    32: Area((56.0, 11.0), 2.5),
    33: Area((63.0, 15.0), 10),
    34: Area((64.5, 26.0), 6),
    35: Area((54.8, -4.0), 6.5),
}
"""By GG. A region of the size of a continent has none: its middle would say nothing about the sky."""
