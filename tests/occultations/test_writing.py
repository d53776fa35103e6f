"""Writing and correcting a report. All of it is made up."""

import random
from contextlib import suppress
from datetime import UTC, date, datetime

import msgspec
import pytest

from halokey.errors import HalokeyError
from halokey.occultations import layout
from halokey.occultations.draft import Draft, cells_of, line_of
from halokey.occultations.lines import Kind
from halokey.occultations.notebook import Notebook
from tests.occultations.made_up import CHRISTMAS, REPORT, TIMING, values_in

TODAY = date(2027, 1, 3)
NOW = datetime(2027, 1, 3, tzinfo=UTC)


def with_timings(*lines, notebook=None):
    notebook = notebook or Notebook().opened(Draft.from_text(CHRISTMAS))
    for line in lines:
        notebook = notebook.with_edit(notebook.timing(line, TODAY))
    return notebook


@pytest.mark.parametrize(
    ("typed", "line"),
    [
        ("204155,1+2.77420+22", "20261224204155.1  S 77420 RB     EG G0.02 1                AA"),
        ("01:02:03 xz7321 r", "20261225010203    X  7321 RD     EG G0.02 1                AA"),
        ("02+050000.25+6.+1", "20270102050000.25 U       DD     EG G0.02 1                AA"),
        ("0101 050000 885 DD", "20270101050000    R   885 DD     EG G0.02 1                AA"),
    ],
)
def test_a_timing_is_one_line_and_copies_the_method_but_not_the_weather(typed, line):
    assert with_timings(typed).draft.lines[-1].text == line


@pytest.mark.parametrize(
    ("typed", "reason"),
    [
        ("193012 885", "A timing is"),
        ("250000 885 1", "not a time"),
        ("0230 193012 885 1", "not a date"),
        ("193012 9.885 1", "not a star"),
        ("193012 S 1", "not a star"),
        ("193012 885 19", "not an event"),
    ],
)
def test_a_slip_in_the_line_is_named(typed, reason):
    with pytest.raises(HalokeyError, match=reason):
        with_timings(typed)


def test_a_new_report_keeps_place_people_and_method_and_needs_a_date():
    notebook = with_timings("204155 885 2").begun_anew()
    notebook = msgspec.json.decode(msgspec.json.encode(notebook), type=Notebook)
    with pytest.raises(HalokeyError, match="needs its date"):
        notebook.timing("204155 885 2", TODAY)
    written = with_timings("1230 204155 885 2", notebook=notebook).draft.written()
    (event,) = values_in(written, Kind.EVENT)
    assert (values_in(written)[0]["place"], event["time"].year, event["method"]) == (
        "Musterdorf, Germany",
        2026,
        "G",
    )


def test_a_remembered_site_comes_back_with_a_free_letter():
    elsewhere = Draft.from_text(CHRISTMAS.replace("+ 13", "+ 11"))
    (site,) = with_timings().opened(elsewhere).others(Kind.SITE)
    assert site.text.startswith("TB  CED   20   200  + 13")


@pytest.mark.parametrize(
    ("slip", "cells"),
    [
        (TIMING.replace("1224", "1324"), {"time.month": "12"}),
        (TIMING.replace("2AA", "2BA"), {"site": "A"}),
        (TIMING.replace(".34 R", ".34R"), {"time.second": "12,34", "catalogue": "r", "number": "885"}),
    ],
)
def test_a_quoted_report_is_corrected_at_its_error(slip, cells):
    draft = Draft.from_text(
        "Hello\n" + "".join(f"> {line}\n" for line in CHRISTMAS.replace(TIMING, slip).split("\n"))
    )
    (complaint,) = draft.complaints(NOW)
    with pytest.raises(HalokeyError, match="Line 6"):
        draft.written()
    line = line_of(Kind.EVENT, layout.EVENT, cells_of(draft.rows()[complaint.line]) | cells)
    assert values_in(draft.with_replaced(complaint.line, line).written()) == values_in(CHRISTMAS)


def test_each_line_survives_its_form_unchanged():
    draft = Draft.from_text(REPORT)
    rows = draft.rows()
    again = Draft(tuple(line_of(row.line.kind, row.columns, cells_of(row)) for row in rows))
    assert values_in(again.written()) == values_in(REPORT)


def test_a_timings_comments_are_removed_with_it():
    draft = Draft.from_text(CHRISTMAS + "    Through haze\n" + TIMING.replace("1930", "2030"))
    assert [line.kind for line in draft.without(5).lines[4:]] == [Kind.OBSERVER, Kind.EVENT]


def test_what_is_written_reads_as_it_was_typed():
    chance = random.Random(1)
    for _ in range(40):
        day = date.fromordinal(chance.randint(700_000, 739_000))
        second = f"{chance.uniform(10, 59):.{chance.randrange(4)}f}"
        clock = f"{chance.randrange(24):02}:{chance.randrange(60):02}:{second}"
        star, event = chance.randint(1, 258_997), chance.choice(["DD", "RB", "FU"])
        written = with_timings(f"{day:%Y%m%d} {clock} SAO{star} {event}").draft.written()
        read = values_in(written)[-1]
        assert (read["time"].isoformat(), read["number"], read["phenomenon"] + read["limb"]) == (
            f"{day}T{clock}",
            star,
            event,
        )


@pytest.mark.parametrize("rounds", [5, pytest.param(60, marks=pytest.mark.slow)])
def test_a_garbled_report_can_be_shown_and_edited_whichever_lines_are_left(rounds):
    chance = random.Random(rounds)
    for _ in range(rounds):
        text = list(REPORT)
        for _ in range(4):
            text[chance.randrange(len(text))] = chance.choice(["", "  ", "x", "9", "\n"])
        notebook = Notebook().opened(Draft.from_text("".join(text)))
        while lines := notebook.draft.lines:
            index = chance.randrange(len(lines))
            assert notebook.draft.in_words(index)
            assert all(complaint.line < len(lines) for complaint in notebook.draft.complaints(NOW))
            for step in (Notebook.correction, lambda each, _index: each.timing("1201 010203 885 1", TODAY)):
                with suppress(HalokeyError):
                    assert values_in(notebook.with_edit(step(notebook, index)).draft.written())
            notebook = notebook.with_draft(notebook.draft.without(index))


def test_a_form_left_from_an_earlier_sitting_goes_when_the_lines_change():
    notebook = with_timings()
    notebook = msgspec.structs.replace(notebook, edit=notebook.correction(5))
    assert (notebook.with_draft(notebook.draft.without(5)).edit, notebook.begun_anew().edit) == (None, None)
