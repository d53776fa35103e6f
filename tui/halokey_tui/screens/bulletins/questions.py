"""What the screens ask: a filter, the year, words to find."""

from collections import Counter
from collections.abc import Callable

from halokey.bulletins import CODES
from halokey.decoding.documents import parse_year
from halokey.decoding.filters import Days, Filter
from halokey.decoding.shelf import Shelf
from halokey.i18n import _
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.widgets.options import Option, numbered
from halokey_tui.widgets.questions import Ask, Pick


def filter_in_words(wanted: Filter) -> str:
    parts = [wanted.code, wanted.station, wanted.days.typed if wanted.days else ""]
    parts += [f'"{wanted.text}"' if wanted.text else "", _("with problems") if wanted.problems else ""]
    return ", ".join(filter(None, parts))


def filter_dialog(shelf: Shelf, done: Callable[[Filter], None]) -> FormDialog:
    """It offers only the codes and stations that are there."""
    reports, wanted = [found.report for found in shelf.distinct], shelf.wanted
    anything = Option("", _("all"), "0")
    counts = sorted(Counter(report.code for report in reports).items())
    codes = numbered({name: f"{name} ({count}) {_(CODES.get(name, ''))}".strip() for name, count in counts})
    names = sorted({report.station: report.station_name for report in reports if report.station}.items())
    stations = [
        Option(number, name, number) if number.isdigit() else Option(number, number, str(place))
        for place, (number, name) in enumerate(names, 1)
    ]
    code = Pick(_("Code"), [anything, *codes], wanted.code)
    station = Pick(_("Station"), [anything, *stations], wanted.station)
    days = Ask(
        _("Date"),
        lambda typed: Days.parse(typed) if typed.strip("0") else None,
        wanted.days.typed if wanted.days else "",
        hint=_("A day like 17.6., a month like 2015/06, or from..to like 17.6..19.6. 0 is any date."),
        figures=True,
    )
    words = Ask(_("Text"), str, wanted.text, hint=_("Words or figures from the message or its meaning."))
    choices = [Option(False, _("all"), "0"), Option(True, _("with problems"), "1")]
    problems = Pick(_("Problems"), choices, wanted.problems)

    def submit() -> None:
        done(Filter(code.answer, station.answer, days.answer, words.answer, problems.answer))

    return FormDialog(_("Filter"), [code, station, days, words, problems], submit)


def year_dialog(year: int | None, done: Callable[[int | None], None]) -> FormDialog:
    question = Ask(
        _("Year"), lambda typed: parse_year(typed) if typed else None, str(year or ""), figures=True
    )
    intro = _(
        "A bulletin has only the last figure of its year. Give a year near that of the messages. "
        "With none, the decade comes from dates written in the text."
    )
    return FormDialog(_("Give the year"), [question], lambda: done(question.answer), intro)


def find_dialog(sought: str, done: Callable[[str], None], hint: str = "") -> FormDialog:
    words = Ask(_("Text"), str, sought, hint=hint)
    return FormDialog(_("Find"), [words], lambda: done(words.answer))
