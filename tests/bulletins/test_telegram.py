"""Typing a telegram field by field. All messages here are made up."""

import random
from contextlib import suppress
from datetime import date

import pytest

from halokey.bulletins import CODES, find_reports
from halokey.bulletins.grammar import CHECKSUM
from halokey.bulletins.telegram import NOT_TYPED, TYPED_CODES, Telegram
from halokey.errors import HalokeyError

TODAY = date(2015, 6, 22)


def typed(code, keys, stations=None):
    """Blanks only part the fields for the eye."""
    telegram = Telegram(code, TODAY, stations or {})
    for key in keys.replace(" ", ""):
        telegram = telegram.press(key)
    return telegram


@pytest.mark.parametrize(
    ("code", "keys", "text"),
    [
        (
            "UMAGF",
            "31523 \n 0015 21 00 5\n 1121 2211 \n\n\n",
            "UMAGF 31523 50622 0015/\n21006 1/005 21121 32211",
        ),
        ("UFOFH", "22306 50621 0000 0 9\n/ 1 8,5\n6 \n\n\n", "UFOFH 22306 50621 /0000 0090/ 10856"),
        ("URANJ", "85304 \n 35000 00 06 +2500\n 05 \n", "URANJ 85304 50622 35000 00060 25005"),
        ("SOLMF", "18403 \n 2 ++39\n", "SOLMF 18403 50622 90039"),
        (
            "UGEOI",
            "85304 \n 0330 21 \n\n\n\n\n +2.1e-6\n \n\n\n",
            "UGEOI 85304 50622 0330/ 21///\n62106\n99999",
        ),
        ("EVENT", "16320 05 XR18I \n", "EVENT\n16320 21/01\n11111 RAD11 XR18I 99999"),
        (
            "IFLUX",
            "16320 \n 1100 2 245\n 1 19\n \n",
            "IFLUX\n16320 50622 31100 42/01\n11111 00245 10019 99999",
        ),
    ],
)
def test_indicators_counts_and_checksums_are_filled_in(code, keys, text):
    telegram = typed(code, keys)
    assert (telegram.text, telegram.question, telegram.objection, telegram.warnings) == (text, None, "", [])


@pytest.mark.parametrize(
    ("code", "keys", "reason"),
    [
        ("UFLAE", "81202 51332", "51332 does not fit. Expected: the year's last figure"),
        ("UFLAE", "81202 \n 26818 5", "one of 0, 1, 2, 3, 4"),
        ("UFLAE", "81202 \n 26818 2 7 +1000\n", "1000 does not fit"),
        ("UFLAE", "81202 \n 268//", "does not fit"),
        ("UFLAE", "\n", "cannot be left out"),
        ("UFOFH", "22306 \n 0000 0 .", "does not fit"),
        ("IONSS", "72402 \n 2 1600 +55\n", "55 does not fit"),
        ("SOLMF", "18403 \n 4", "Expected: 1-3"),
    ],
)
def test_what_does_not_fit_is_refused_at_once(code, keys, reason):
    with pytest.raises(HalokeyError, match=reason):
        typed(code, keys)


def test_a_field_is_explained_and_doubted_as_soon_as_it_is_typed():
    telegram = typed("UFLAE", "81202 \n 26818 2 7 280 6 1028 3 1010")
    assert [each.meaning for each in telegram.written][2:4] == [
        "S18E68",
        "importance 2: 5.2 to 12.4 square degrees",
    ]
    assert [problem.expected for problem in telegram.warnings] == ["Maximum: not before 10:28 (Start)"]
    assert telegram.cursor == ("UFLAE 81202 50622 26818 27280 61028 31010 /////", [42])
    assert typed("UFLAE", "81202 \n 26-- -").question.field.name == "Date"


def test_the_station_is_remembered_within_its_family_of_codes():
    stations = {"UMAGF": "31523", "UFLAE": "81202", "FLARE": "94302"}
    offered = [Telegram(code, TODAY, stations).suggestion for code in ("UMAGF", "UFOFH", "SPOTS")]
    assert offered == ["31523", "81202", "94302"]


def test_slashes_that_hide_which_group_is_which_are_objected_to():
    assert "would take 4 for something other" in typed("UABSE", "33501 07 3 04 2 4 / \n \n").objection


def test_the_codes_that_cannot_be_typed_are_few_and_named():
    assert (set(CODES) - set(TYPED_CODES), len(NOT_TYPED)) == ({"BXOUT", "PLAIN", "AKNOW"}, 3)


def random_keys(telegram, chance, slashes):
    question = telegram.question
    if question.optional and chance.random() < 0.3 + len(telegram.answers) / 100:
        return "\n"
    if question.field and chance.random() < slashes:
        return "/"
    if telegram.options:
        return chance.choice(telegram.options)[0]
    return "".join(chance.choices("00011223456789", k=question.width))


def type_at_random(code, chance, slashes):
    """The telegram, and what each field that was asked for was given."""
    telegram, given = Telegram(code, TODAY), []
    while question := telegram.question:
        after = telegram
        try:
            for key in random_keys(telegram, chance, slashes):
                after = after.press(key)
        except HalokeyError:
            continue
        if len(after.answers) == len(telegram.answers) + 1 and not after.typed:
            telegram = after
            if question.field and after.answers[-1].strip("/"):
                given.append((question.section, question.field.name, after.answers[-1]))
    return telegram, given


@pytest.mark.parametrize("code", TYPED_CODES)
@pytest.mark.parametrize("rounds", [2, pytest.param(24, marks=pytest.mark.slow)])
def test_what_is_written_decodes_to_what_was_typed(code, rounds):
    chance, objections = random.Random(code), 0
    for number in range(rounds):
        telegram, given = type_at_random(code, chance, slashes=0.15 * (number % 2))
        if telegram.objection:
            objections += 1
            continue
        (report,) = find_reports(f"2015-06-22\n{telegram.text}", 2011)
        read = iter((each.section, each.name, each.raw.replace(" ", "")) for each in report.readings)
        assert all(field in read for field in given), telegram.text
        filled_in = [CHECKSUM, *telegram.declaration.totals]
        filled_in += [repeat.count for repeat in telegram.declaration.layouts[0].counted]
        for problem in report.problems:
            assert problem.warning, telegram.text
            assert not problem.expected.startswith(tuple(f"{each.name}:" for each in filled_in)), (
                telegram.text
            )
    assert objections <= rounds // 4 + 1


@pytest.mark.parametrize("keys", [30, pytest.param(200, marks=pytest.mark.slow)])
def test_any_key_is_taken_or_refused(keys):
    chance = random.Random(keys)
    for code in TYPED_CODES:
        telegram = Telegram(code, TODAY)
        for key in chance.choices("000111223456789/++\n\n\n.-eN:ä", k=keys):
            with suppress(HalokeyError):
                telegram = telegram.press(key)
            shown, columns = telegram.cursor
            assert shown.startswith(code)
            assert all(column < len(shown) for column in columns)
            if not telegram.question and not telegram.objection:
                assert find_reports(telegram.text)[0].text == telegram.text
                telegram = Telegram(code, TODAY)
