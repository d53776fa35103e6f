"""Checking a month by typing it twice. What is stored stays out of sight until a line differs."""

from textual.content import Content

from halokey.entry.line import keys as line_keys
from halokey.entry.retyping import Retyping
from halokey.entry.signals import Outcome, Signal
from halokey.errors import HalokeyError
from halokey.halo.calendar import Month
from halokey.halo.fields import MONTH, OBSERVER, YEAR
from halokey.halo.keyline import key_line
from halokey.halo.words import observer_in_words
from halokey.i18n import N_, _
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.dialog import TextDialog
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.screens.entry import key_table
from halokey_tui.screens.entry.line_screen import LineScreen
from halokey_tui.screens.entry.listing import Listed
from halokey_tui.themes import WARN
from halokey_tui.widgets.options import Option, observer_options
from halokey_tui.widgets.questions import Pick
from halokey_tui.widgets.text import fit, heading, joined, lines, text

_DECIDE = key_table.Meaning(line_keys.OPEN_EARLIER, N_("Decide"), N_("Decide on the last line that differs"))


class RetypingScreen(LineScreen):
    keyboard: Retyping

    def __init__(self, observer: int, month: Month) -> None:
        super().__init__(self.explanation())
        self.title = _("Typing twice")
        self.sub_title = f"{observer_in_words(observer, self.session.store.observers())} · {month.in_words()}"
        fixed = {OBSERVER: observer, YEAR: month.year, MONTH: month.month}
        self.desk.sit_down(fixed)
        self.keyboard = Retyping(self.desk, fixed, skip_low_clouds=self.session.settings.skip_low_clouds)
        self._is_ending = False

    def explanation(self) -> str:
        return _(
            "Type the month again from your notes; remarks may be left out. A line that differs from the "
            "stored one rings. 00 and Enter ends the check."
        )

    def take_key(self, key: str) -> None:
        had_question = self.keyboard.question is not None
        if self.keyboard.would_overwrite(key):
            self.ask_first(key)
        else:
            self._is_ending &= had_question and key not in line_keys.TAKE_BACK
            self.press(key)

    def press(self, key: str) -> None:
        had_question = self.keyboard.question is not None
        super().press(key)
        if had_question and self._is_ending and not self.keyboard.question:
            self.action_back()

    def action_back(self) -> None:
        """First the differences that are still open, one after another. Esc leaves them as they are."""
        if not self.keyboard.question and self.keyboard.ask():
            self._is_ending = True
            self.renew()
            return
        self.leave()
        self.app.push_screen(TextDialog(_("Typing twice"), self._result))

    def _counts(self) -> Content:
        retyping = self.keyboard
        total, undecided = len(retyping.stored), len(retyping.undecided)
        counts = _("{done} of {total} lines retyped").format(
            done=total - len(retyping.not_retyped), total=total
        )
        differing = [text(_("{count} to decide").format(count=undecided), WARN)] if undecided else []
        return joined(counts, *differing, separator=" · ")

    def _result(self, width: int) -> Content:
        rows = [self._counts()]
        undecided = [pair.typed for pair in self.keyboard.undecided]
        for title, records in (
            (_("Not decided"), undecided),
            (_("Stored, but not retyped"), self.keyboard.not_retyped),
        ):
            if records:
                rows += [
                    text(""),
                    heading(title, width),
                    *(fit(key_line(record), width) for record in records),
                ]
        return lines(rows)

    def list_lines(self) -> None:
        self.keyboard.refresh()
        self.listing.follow([Listed(key_line(pair.typed), pair.note) for pair in self.keyboard.pairs])
        self.listing.entitle(self._counts())

    def advice(self) -> Signal | None:
        is_done = self.keyboard.line.is_untouched and not self.keyboard.not_retyped
        return (
            Signal(Outcome.NOTED, _("All lines are retyped. 00 and Enter ends the check."))
            if is_done
            else None
        )

    def meanings(self) -> list[key_table.Meaning]:
        if self.keyboard.question:
            return [key_table.CLOSE]
        may_decide = self.keyboard.undecided and self.keyboard.line.is_untouched
        return [_DECIDE, *super().meanings()] if may_decide else super().meanings()


def start_retyping(app: BaseApp) -> None:
    """Of the fixed observer and month. What is not fixed is asked."""
    session, store = app.session, app.session.store

    def open_month(observer: int, month: Month) -> None:
        app.push_screen(RetypingScreen(observer, month))

    def ask_month(observer: int) -> None:
        if session.fixed_month:
            open_month(observer, session.fixed_month)
            return
        records = store.observations(observers=[observer], ordered=False)
        months = sorted({record.year_month for record in records}, reverse=True)
        if not months:
            raise HalokeyError(_("This observer has no observations yet."))
        options = [Option(one, one.in_words(), f"{YEAR.figures(one.year)}{one.month:02}") for one in months]
        month = Pick(_("Month"), options, months[0])
        app.push_screen(FormDialog(_("Typing twice"), [month], lambda: open_month(observer, month.answer)))

    if session.fixed_observer:
        ask_month(session.fixed_observer)
    else:
        who = Pick(_("Observer"), observer_options(store.observers()))
        app.push_screen(FormDialog(_("Typing twice"), [who], lambda: ask_month(who.answer)))
