"""What the radio codes share."""

from halokey.bulletins.grammar import Choice, Group, Label, Number
from halokey.bulletins.iuwds.common import EVENT_COUNT, OBSERVED_FROM, OBSERVED_UNTIL

FREQUENCY = Label("Frequency", "MHz")
OBSERVING_PERIOD = Group("aabbc", aa=OBSERVED_FROM, bb=OBSERVED_UNTIL, c=EVENT_COUNT)
SIDE = Choice("Side", {7: "east", 8: "west"})
SCAN_DISTANCE = Number("Distance from the scan's centre", "% of the solar radius")
GRID_PLACE = Group(
    "Qxxyy",
    Q=Choice("Quadrant", {1: "NE", 2: "SE", 3: "SW", 4: "NW"}),
    xx=Number("Distance east or west", "solar radii", scale=0.1),
    yy=Number("Distance north or south", "solar radii", scale=0.1),
)
