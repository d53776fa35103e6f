"""A made-up observer with firm habits."""

from random import Random

from tests.store.made_up import sighting

_USUAL = {"origin": 1, "cirrus": 1, "low_clouds": 0, "colour": 1, "completeness": 1, "precipitation": 99}


def usual(**changes):
    values = {
        **_USUAL,
        "month": 6,
        "day": 29,
        "hour": 7,
        "minute": 30,
        "duration": 7,
        "cover": 5,
        "brightness": 1,
    }
    return sighting(**{**values, **changes})


def usual_year(year=2024, **changes):
    chance = Random(year)
    return [
        usual(
            **{
                "year": year,
                "month": month,
                "day": day,
                "halo": chance.choice((2, 3, 4)),
                "hour": chance.choice((8, 9, 15)),
                "minute": chance.randrange(0, 60, 5),
                "duration": chance.randint(1, 8),
                "cover": chance.randint(3, 7),
                "brightness": chance.randint(0, 2),
                **changes,
            }
        )
        for month in range(3, 10)
        for day in range(1, 28, 2)
    ]


def doubt_of(judge, record, typed=()):
    """Of a line just typed, after those in `typed`. None of them need be stored."""
    return next(iter(judge.doubts([record], listed=[*typed, record])), None)
