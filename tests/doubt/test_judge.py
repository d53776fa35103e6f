import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from halokey.doubt import Judge, confirm, confirmed, doubts_of_month
from halokey.doubt.fit import FALSE_ALARMS, fit, read_archive, read_pairs, with_slips
from halokey.doubt.model import Model
from halokey.halo import fields
from halokey.halo.calendar import Month
from halokey.halo.observer import Observers
from halokey.i18n import using_language
from halokey.store import Actor, NotAllowedError, Store
from tests.doubt.made_up import doubt_of, usual, usual_year
from tests.store.made_up import additions, files_of, observer

ALL_DAY = usual(duration=70)


@pytest.fixture
def store():
    store = Store()
    store.apply("import", additions(observer(), *usual_year()))
    return store


def test_usual_lines_are_not_doubted(store):
    assert Judge(store).doubts(store.observations()) == []
    assert doubt_of(Judge(store), usual()) is None


@pytest.mark.parametrize(
    ("slip", "field", "start", "end"),
    [
        ({"duration": 70}, fields.DURATION, "Left 22° parhelion for 11 h 40 min?", "DD 07 would be usual."),
        ({"halo": 30}, fields.HALO, "Halo type: subanthelion?", "EE 03 would be usual."),
        ({"source": 4}, fields.SOURCE, "Light source at 07:30: bright star?", "O 1 would be usual."),
        ({"remark": "35.1"}, fields.REMARK, '"35.1" as the remark?', "another field."),
    ],
)
def test_a_doubt_names_the_field_and_the_reason(store, home, slip, field, start, end):
    before, doubt = files_of(home), doubt_of(Judge(store), usual(**slip))
    assert (doubt.record, doubt.field) == (usual(**slip), field)
    assert doubt.reason.startswith(start)
    assert doubt.reason.endswith(end)
    assert files_of(home) == before


@pytest.mark.parametrize(
    "remark", ["kA kE", "*", "*1 kA", "*2, UH", "-", "A13 Dresden", "5 Grad Schweif", "DD:3min"]
)
def test_ordinary_remarks_are_not_stray_keys(store, remark):
    assert doubt_of(Judge(store), usual(remark=remark)) is None


def test_a_reason_says_what_is_unknown(store):
    store.apply("import", additions(*(record for year in range(2019, 2024) for record in usual_year(year))))
    reasons = [doubt_of(Judge(store), usual(cover=cover, cirrus=None)) for cover in range(1, 9)]
    named = [doubt.reason for doubt in reasons if doubt and "/8 cirrus, " in doubt.reason]
    assert named
    assert all(", Cirrus type unknown?" in reason for reason in named)


def test_the_reason_is_in_the_users_language(store):
    with using_language("de"):
        assert doubt_of(Judge(store), ALL_DAY).reason.endswith("Üblich wäre DD 07.")


def test_a_new_observer_starts_from_the_general_counts():
    judge = Judge(Store())
    assert doubt_of(judge, usual()) is None
    assert doubt_of(judge, usual(halo=30, colour=2)) is not None
    assert doubt_of(judge, ALL_DAY).reason.endswith("DD 07 would be usual.")
    assert "by then" in doubt_of(judge, usual(month=1, day=4, hour=14, halo=1, duration=40)).reason


def test_the_sun_at_night_is_doubted_whatever_the_habits(store):
    at_night = usual(month=1, day=19, hour=2)
    store.apply("import", additions(*usual_year(2023, hour=0)))
    for judge in (Judge(store), Judge(store, Observers([]))):
        doubt = doubt_of(judge, at_night)
        assert (doubt.field, "Sun at about -" in doubt.reason) == (fields.HOUR, True)


def test_what_an_observer_always_does_is_no_slip_and_the_judge_follows_the_store(store):
    judge, blue = Judge(store), usual(colour=2)
    assert doubt_of(judge, blue).field is fields.COLOUR
    store.apply("import", additions(*usual_year(2023, colour=2)))
    assert doubt_of(judge, blue) is None


def test_a_habit_counts_for_more_the_longer_it_is(store):
    assert doubt_of(Judge(store), usual(minute=52)) is None
    store.apply("import", additions(*(record for year in range(2019, 2024) for record in usual_year(year))))
    assert doubt_of(Judge(store), usual(minute=52)).reason.startswith("At 07:52? ZM ")


def test_copies_of_a_slip_on_its_day_do_not_vouch_for_it(store):
    copies = [usual(colour=2, hour=hour) for hour in range(5, 19)]
    store.apply("import", additions(*copies))
    assert len(Judge(store).doubts(copies)) == len(copies)


def test_a_line_is_held_against_the_others_of_its_display(store):
    pairs = [replace(record, halo=halo) for record in usual_year(2023) for halo in (2, 3)]
    store.apply("import", additions(*pairs))
    first, second = usual(), usual(halo=3, site=2, cover=7, cirrus=5)
    assert doubt_of(Judge(store), second) is None
    assert "The line at 07:30 has" in doubt_of(Judge(store), second, typed=[first]).reason


def test_a_day_that_breaks_the_order_of_a_list_is_doubted_unless_the_list_has_none():
    year, judge = usual_year(), Judge(Store())
    year[20] = replace(year[20], day=2)
    assert [(doubt.record, doubt.field) for doubt in judge.doubts(year, year)] == [(year[20], fields.DAY)]
    assert doubt_of(judge, year[20], typed=year[:20]).field is fields.DAY
    assert judge.doubts(year, year[::-1]) == []


def test_only_the_observers_recent_years_are_read(store, monkeypatch):
    read, year_of = [], store.year_of
    monkeypatch.setattr(store, "observations", None)
    monkeypatch.setattr(store, "year_of", lambda *key: read.append(key) or year_of(*key))
    doubt_of(Judge(store), usual())
    assert sorted(read) == [(6, year) for year in range(2018, 2025)]


def test_after_a_typed_line_only_its_year_is_read_again_and_the_doubts_are_a_new_judges(store, monkeypatch):
    judge, read, year_of = Judge(store), [], store.year_of
    doubt_of(judge, usual())
    store.add(ALL_DAY)
    monkeypatch.setattr(store, "year_of", lambda *key: read.append(key) or year_of(*key))
    doubts = judge.doubts([ALL_DAY])
    assert (read, len(doubts)) == ([(6, 2024)], 1)
    assert doubts == Judge(store).doubts([ALL_DAY])


def test_confirming_clears_the_mark_until_a_figure_changes_or_it_is_undone(store, home):
    store.add(ALL_DAY)

    def doubted():
        return [doubt.record for doubt in doubts_of_month(Store(home), 6, Month(2024, 6))]

    assert doubted() == [ALL_DAY]
    change = confirm(store, [ALL_DAY])
    assert (doubted(), confirmed(store, [usual(), ALL_DAY])) == ([], [ALL_DAY])
    assert confirm(store, [ALL_DAY]) is None
    store.replace(ALL_DAY, marked := replace(ALL_DAY, remark="*"))
    assert doubted() == []
    assert doubt_of(Judge(store), replace(ALL_DAY, duration=80)) is not None
    store.undo(change.number)
    assert doubted() == [marked]


def test_nobody_confirms_for_another_observer(store, home):
    with pytest.raises(NotAllowedError):
        confirm(Store(home, Actor("observer-07", observer=7)), [ALL_DAY])


def _any(field):
    values = st.sampled_from([*field.values][:40]) | st.integers(0, 10**field.width - 1)
    return values if field.required else st.none() | values


_FREE = [field for field in fields.CODED_FIELDS if field not in (fields.OBSERVER, fields.YEAR)]


@pytest.mark.slow
@settings(max_examples=40)
@given(
    st.lists(
        st.builds(usual, remark=st.text(max_size=5), **{one.name: _any(one) for one in _FREE}), max_size=4
    )
)
def test_any_faulty_record_can_be_judged(tmp_path_factory, records):
    day = [*records, *(replace(record, month=6, day=6) for record in records)]
    for doubt in Judge(Store(tmp_path_factory.getbasetemp() / "empty")).doubts(day, day):
        assert doubt.record in day
        assert "?" in doubt.reason


@pytest.mark.slow
def test_a_table_fitted_to_one_year_finds_the_slips_of_another(shared):
    archive, observers = read_archive(shared / "archive")
    earlier = [record for record in archive if 2018 <= record.year < 2024]
    model = Model(fit(earlier, observers, [read_pairs(shared / "slips" / "2022.csv")]))
    store, year = Store(), with_slips(read_pairs(shared / "slips" / "2024.csv"), 0)
    store.apply("import", additions(*observers, *earlier))
    doubted = {doubt.record for doubt in Judge(store, model=model).doubts(year, year)}
    slips = doubted.intersection(year[::10])
    assert len(slips) >= 0.35 * len(year[::10])
    assert FALSE_ALARMS / 2 <= len(doubted - slips) / (0.9 * len(year)) <= 0.03
