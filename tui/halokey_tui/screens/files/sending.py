"""One observer's month, looked over once more and saved as the file that the data centre wants."""

from halokey.errors import HalokeyError
from halokey.exchange.wording import counts_in_words
from halokey.formats.writers import FORMATS
from halokey.halo.calendar import YEARS, Month
from halokey.halo.fields import parse_observer
from halokey.halo.findings import Finding, check_records
from halokey.halo.keyline import RULER, key_line
from halokey.halo.observation import Observation
from halokey.halo.words import headline, observer_in_words
from halokey.i18n import N_, _, ngettext
from halokey_tui import keys
from halokey_tui.keys import Hint
from halokey_tui.page import Page, action
from halokey_tui.screens.files import formats
from halokey_tui.screens.forms import FormPage
from halokey_tui.views.record import finding_lines
from halokey_tui.widgets.form import Ask, Pick
from halokey_tui.widgets.lines import Line, block, heading, spread, text, wrap
from halokey_tui.widgets.options import observer_options
from halokey_tui.widgets.virtual_list import VirtualList

_LINES_OF_FINDINGS = 2


class SendMonthPage(Page):
    def __init__(self, observer: int | None = None, month: Month | None = None) -> None:
        self._wanted = observer, month
        self.focus = self.rows = VirtualList[Observation]([], self._row)
        self._findings: dict[Observation, list[Finding]] = {}

    def title(self) -> str:
        return _("Send my month")

    def opened(self) -> None:
        observer, month = self._wanted
        known = self.session.store.observers().numbers
        observer = observer or self.session.fixed_observer or (known[0] if len(known) == 1 else None)
        if observer:
            self._show(observer, month or self.session.fixed_month or self._likely_month(observer))
        else:
            self._ask(None, self.session.fixed_month)
            self.close()

    def _likely_month(self, observer: int) -> Month:
        """The latest that is over and has records; the running one only if there is no other."""
        store, last = self.session.store, Month.current().plus(-1)
        years = store.years(observer)[-2:]
        months = {record.year_month for year in years for record in store.year_of(observer, year)}
        return max((month for month in months if month <= last), default=min(months, default=last))

    def _show(self, observer: int, month: Month, cursor: int = 0) -> None:
        self._observer, self._month = observer, month
        records = [r for r in self.session.store.year_of(observer, month.year) if r.month == month.month]
        self._findings = {}
        for finding in check_records(records, self.session.rules_context()):
            self._findings.setdefault(finding.record, []).append(finding)
        self._open_lines = self._lines_left_open(records)
        self.rows.empty = _("No observations in this month. 4 and 6 go to other months.")
        self.rows.show(records, cursor)

    def _lines_left_open(self, records: list[Observation]) -> str:
        """What entry still holds for this month, which would else be sent without a thought of it."""
        keeper = self.session.desk.typed_lines.keeper
        keeper.read()
        kept = keeper.lines
        unsaved = sum(
            line.may_belong_to(self._observer, self._month)
            for line in (*kept.parked, kept.unfinished)
            if line
        )
        doubted = sum(record.identity in kept.to_check for record in records)
        lacking = ngettext(
            "{count} line is parked or half typed, and so not in the file.",
            "{count} lines are parked or half typed, and so not in the file.",
            unsaved,
        )
        marked = ngettext(
            "{count} line is marked ? to check.", "{count} lines are marked ? to check.", doubted
        )
        said = [
            words.format(count=count) for words, count in ((lacking, unsaved), (marked, doubted)) if count
        ]
        return " ".join(["!", *said, _("See Enter observations in the menu.")]) if said else ""

    def store_changed(self) -> None:
        self._show(self._observer, self._month, self.rows.cursor)

    def _row(self, record: Observation, width: int) -> Line:
        return [("! " if record in self._findings else "  ", "warn"), (key_line(record), "plain")]

    def take_key(self, key: str) -> bool:
        if key not in keys.LEFT + keys.RIGHT:
            return super().take_key(key)
        month = self._month.plus(-1 if key in keys.LEFT else 1)
        if month.year in YEARS:
            self._show(self._observer, month)
        return True

    def hints(self) -> list[Hint]:
        months = keys.pair_hint(keys.LEFT, keys.RIGHT, _("Month"))
        return [months, *(hint._replace(in_bar=False) for hint in super().hints())]

    def draw(self, width: int, height: int) -> list[Line]:
        who = observer_in_words(self._observer, self.session.store.observers())
        counts = text(counts_in_words(len(self.rows.items), 0), "dim")
        if marked := len(self._findings):
            counts.append((" · " + _("{count} marked !").format(count=marked), "warn"))
        lines = [spread(text(f"{self._month.in_words()} · {who}", "strong"), counts, width)]
        if self._open_lines:
            lines += wrap(text(self._open_lines, "warn"), width, indent=2)
        record = self.rows.current
        if record is None:
            return [*lines, [], *self.rows.draw(width, height - len(lines) - 1)]
        if self.session.remote:
            advice = _("These are in the data centre already. Enter says how to get them as a file.")
        else:
            advice = _("Enter saves the file for the data centre. Attach it to a mail.")
        lines += [*wrap(text(advice, "dim"), width), [], text(f"    {RULER}", "dim")]
        room = height - len(lines) - _LINES_OF_FINDINGS - 1
        findings = finding_lines(self._findings.get(record, ()), width)[:_LINES_OF_FINDINGS]
        return [
            *lines,
            *block(self.rows.draw(width, room), room),
            heading(headline(record), width),
            *findings,
        ]

    @property
    def _query(self) -> str:
        return f"observer={self._observer} date={self._month}"

    @action(N_("The file"), keys.OPEN, when=lambda page: page.rows.items)
    def save(self) -> None:
        formats.save(self, formats.of_observations(self.rows.items, self._query), FORMATS["halopy"])

    @action(N_("In another format"), when=lambda page: page.rows.items)
    def save_otherwise(self) -> None:
        self.open(formats.observation_formats(self.rows.items, self._query))

    @action(N_("Whose, when"), keys.SEARCH)
    def choose(self) -> None:
        self._ask(self._observer, self._month)

    def _ask(self, observer: int | None, month: Month | None) -> None:
        options = observer_options(self.session.store.observers())
        if not options and not observer:
            raise HalokeyError(_("There are no observers yet. Add one under Observers in the menu."))
        who = (
            Pick(_("Observer"), options, observer)
            if options
            else Ask(_("Observer"), parse_observer, figures=True)
        )
        initial = month or Month.current().plus(-1)
        when = Ask(_("Month"), Month.parse, f"{initial.month}/{initial.year}", figures=True)

        def chosen() -> None:
            self.open(SendMonthPage(who.value, when.value))
            self.close()

        self.open(FormPage(self.title(), [who, when], chosen))
