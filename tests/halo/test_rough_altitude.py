"""The rough altitude must keep its stated error: the sky check trusts it that far."""

from datetime import datetime, timedelta
from random import Random

import pytest

from halokey.halo.altitude import ALTITUDE_OF
from halokey.halo.rough_altitude import LARGEST_ERROR, rough_altitude
from halokey.sky.positions import day_number
from tests.store.made_up import sighting


@pytest.mark.parametrize("source", LARGEST_ERROR)
def test_it_is_near_the_exact_altitude_anywhere_in_the_century(source):
    random, errors = Random(1), []
    for _case in range(3000):
        time = datetime(1950, 1, 1) + timedelta(minutes=random.randrange(100 * 365 * 1440))
        position = random.uniform(-90, 90), random.uniform(-180, 180)
        when = {name: getattr(time, name) for name in ("year", "month", "day", "hour", "minute")}
        rough = rough_altitude(sighting(source=source, **when), position)
        errors.append(abs(rough - ALTITUDE_OF[source](position, day_number(time))))
    assert max(errors) < 0.8 * LARGEST_ERROR[source]
