"""Groups and fields that the optical codes share."""

from halokey.bulletins.grammar import Choice, Clock, Group
from halokey.bulletins.solar import QUALITY_SCALE, REGION
from halokey.bulletins.usaf.common import SERIAL, STATUS

QUALITIES = QUALITY_SCALE | {5: "excellent"}
METHOD = Choice("Method", {1: "visual", 2: "photographic", 3: "projection", 4: "electronic"})
REGION_NUMBER = Group("9NNNN", NNNN=REGION)
REPORT = Group("qSJJJ", q=Choice("Quality", QUALITIES), S=STATUS, JJJ=SERIAL)
START = Clock("Start")
END = Clock("End")
