import pytest
from hypothesis import given
from hypothesis import strategies as st

from halokey.errors import HalokeyError
from halokey.halo.coordinates import LATITUDE, LONGITUDE, parse_angle
from halokey.halo.observer import Angle
from halokey.halo.words import angle_in_words
from halokey.i18n import LANGUAGES, using_language


@pytest.mark.parametrize(
    "text",
    [
        "52.47", "52,47", "+52,4666666", "52.47°", "52 28", "52/28", "52:28", "52°28'", "52° 28′ N",
        "52º28´n", "N 52 28", "52 28 Nord", "52°27'45\"", "52°28'12.5''N", "52 27,9",
        " 52\u00a028 ", "052 28",
    ],
)  # fmt: skip
def test_one_latitude_as_people_write_it(text):
    assert parse_angle(text, LATITUDE) == Angle(52, 28)


@pytest.mark.parametrize(
    ("text", "angle"),
    [
        *((text, Angle(13, 30)) for text in ("13,5 O", "13 30 E", "ost 13/30")),
        *((text, Angle(0, 30, True)) for text in ("-0,5", "−0/30", "0 30 W", "-0.5 west")),
        ("13,999", Angle(14, 0)),
        ("-0,001", Angle(0, 0)),
        ("180", Angle(180, 0)),
    ],
)
def test_longitudes(text, angle):
    assert parse_angle(text, LONGITUDE) == angle


@pytest.mark.parametrize(
    ("text", "axis", "cause"),
    [
        ("90/1", LATITUDE, "more than 90°"),
        ("181", LONGITUDE, "more than 180°"),
        ("52/60", LATITUDE, "below 60"),
        ("13 25 O", LATITUDE, "N or S"),
        ("52 28 N", LONGITUDE, "E or W"),
        ("-52 N", LATITUDE, "both ways"),
        ("N 52 S", LATITUDE, "both ways"),
        *(
            (text, LATITUDE, "cannot be read")
            for text in ("", "-", "5228", "52.47, 13.4", "52,5 30", "1e1", "nan")
        ),
    ],
)
def test_a_refusal_says_why(text, axis, cause):
    with pytest.raises(HalokeyError, match=f"^{axis.title}: .*{cause}"):
        parse_angle(text, axis)


@given(st.integers(-5400, 5400), st.sampled_from([LATITUDE, LONGITUDE]), st.sampled_from(LANGUAGES))
def test_what_is_shown_reads_back(minutes, axis, code):
    angle = Angle(*divmod(abs(minutes), 60), minutes < 0)
    with using_language(code):
        assert parse_angle(angle_in_words(angle, axis), axis) == angle
    assert parse_angle(f"{minutes / 60:.4f}", axis) == angle


@given(st.text("0159.,/°' -NSOx٣", max_size=9))
def test_any_text_gives_an_angle_on_the_globe_or_a_message(text):
    try:
        angle = parse_angle(text, LATITUDE)
    except HalokeyError:
        return
    assert abs(float(angle)) <= 90
    assert 0 <= angle.minutes < 60
