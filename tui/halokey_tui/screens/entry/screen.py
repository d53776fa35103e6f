"""The entry screen."""

import asyncio
from typing import TYPE_CHECKING

from textual import events
from textual.binding import Binding

from halokey.entry.kept import KeptLine
from halokey.entry.line import keys as line_keys
from halokey.entry.line.draft import Values, record_of
from halokey.entry.line.settling import objections
from halokey.entry.signals import Outcome, Signal
from halokey.entry.typed_lines import Row, Saved
from halokey.halo.fields import HALO, MONTH, OBSERVER, YEAR
from halokey.halo.keyline import key_line
from halokey.halo.observation import Observation
from halokey.halo.words import value_in_words
from halokey.i18n import N_, _, ngettext
from halokey_tui import keys
from halokey_tui.screens.entry import key_table
from halokey_tui.screens.entry.line_screen import LineScreen
from halokey_tui.screens.entry.listing import Listed, Listing
from halokey_tui.themes import BAD, WARN
from halokey_tui.widgets.base_screen import BaseScreen
from halokey_tui.widgets.key_bar import Hint
from halokey_tui.widgets.key_line import BLANK
from halokey_tui.widgets.text import joined, text

if TYPE_CHECKING:
    from halokey_tui.screens.entry.sky import SkyBeside

_MOST_LISTED = 300
"""More than any month has. `/` goes further back."""


def _import_sky() -> "type[SkyBeside]":
    from halokey_tui.screens.entry.sky import SkyBeside

    return SkyBeside


class EntryScreen(LineScreen):
    """With `correct`, it opens that record and closes when the correction is over."""

    BINDINGS = [
        Binding("f5", "sky", N_("The sky"), show=False),
        Binding("f6", "retype", N_("Check a month by typing it twice"), show=False),
    ]

    def __init__(self, correct: Observation | None = None) -> None:
        super().__init__(_("Enter saves a line at once, and it appears here."))
        self._correct = correct
        self._may_be_blind = isinstance(self.app.screen, BaseScreen)
        """Until a line is ended here, the keys may be those of someone who has not noticed the menu."""
        self._listed_rows: list[Row] = []
        self._sky: SkyBeside | None = None
        self.title = _("Correction") if correct else _("Entry")

    def explanation(self) -> str:
        return _(
            "Type the figures one after another. Gaps, and what follows from earlier fields, are skipped."
        )

    def _fixed(self) -> Values:
        observer, month = self.session.fixed_observer, self.session.fixed_month
        if self._correct:
            observer, month = self.session.store.actor.observer, None
        fixed = {OBSERVER: observer} if observer else {}
        return fixed | ({YEAR: month.year, MONTH: month.month} if month else {})

    def sit_down(self) -> None:
        self.desk.sit_down(self._fixed(), skip_low_clouds=self.session.settings.skip_low_clouds)
        self.call_after_refresh(self.run_worker, self._add_sky)
        if self._correct:
            self.session.store.actor.require_own(self._correct.observer)
            self.desk.open(Saved(self._correct))
            self.desk.saving.doubting.judge([self._correct])
            return
        self.sub_title = self.session.fixed_in_words()
        if self.desk.resume():
            self.signal = Signal(Outcome.NOTED, _("This line was left half typed."))
        self.call_after_refresh(self.desk.saving.doubting.judge_listed)

    async def _add_sky(self) -> None:
        """Its imports hold up neither the first frame nor a key."""
        self._sky = (await asyncio.to_thread(_import_sky))()
        await self.query_one("#below").mount(self._sky)
        self.paused()

    def paused(self) -> None:
        if self._sky:
            self._sky.follow(self.desk)

    def action_back(self) -> None:
        if self.desk.opened:
            self.desk.new_line()
            self.signal = None
            self.renew()
            if not self._correct:
                return
        self.desk.get_up()
        self.leave()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        is_parked = isinstance(self.desk.opened, KeptLine)
        return action != "sky" or (bool(self.desk.line.around.previous) and not is_parked)

    def action_sky(self) -> None:
        """Of the opened line, or else of the previous one."""
        from halokey_tui.screens.sky.display import DisplayScreen

        self.desk.drain()
        self.app.push_screen(DisplayScreen(record_of(self.desk.line.around.previous)))

    def action_retype(self) -> None:
        from halokey_tui.screens.entry.retyping import start_retyping

        self.desk.get_up()
        self.leave()
        self.app.call_later(start_retyping, self.app)  # After the menu, if that opens only now.

    def take_key(self, key: str) -> None:
        if self._correct and key in (*line_keys.OPEN_EARLIER, line_keys.DOWN) and self.desk.line.is_untouched:
            return
        if self._may_be_blind and self.desk.would_overwrite(key):
            self.ask_first(key)
            return
        if key == line_keys.ENTER and not self.desk.opened:
            self._may_be_blind = False
        self.press(key)

    def press(self, key: str) -> None:
        super().press(key)
        if self._correct:
            self.desk.offer = []
        if self._correct and not self.desk.opened:
            self._end_correction()

    def _end_correction(self) -> None:
        """Whoever corrects from the browser sees the screen, and may wait for the result."""
        self.desk.drain()
        for told in self.desk.collect():
            self.tell(told)
        signal, last = self.signal, self.desk.typed_lines.rows[-1:]
        if signal and signal.outcome is Outcome.PARKED and last and isinstance(last[0], KeptLine):
            self.desk.open(last[0])
            return
        self.leave()
        if signal:
            is_fine = signal.outcome in (Outcome.SAVED, Outcome.NOTED)
            self.app.say(signal.message, "information" if is_fine else "warning")

    def on_paste(self, event: events.Paste) -> None:
        # Late: the first frame should not wait for the file readers.
        from halokey.entry.pasting import paste_lines
        from halokey_tui.screens.entry.pasted import pasted_dialog

        self.signal = None
        if lines := paste_lines(event.text, self.desk, self.session.store.actor):
            self.app.push_screen(pasted_dialog(lines))
        elif not self.desk.question:
            self.tell(self.desk.line.paste_remark(event.text))
        self.renew()

    def on_listing_chosen(self, event: Listing.Chosen) -> None:
        if self.desk.line.is_untouched and not self._correct:
            self.desk.open(self._listed_rows[event.place])
            self.signal = None
            self.renew()

    def _listed(self, row: Row) -> Listed:
        note = self.desk.saving.note(row)
        if isinstance(row, KeptLine):
            reason = _("parked: {reason}").format(reason=note.message)
            return Listed(row.key_line(BLANK), note._replace(message=reason))
        return Listed(key_line(row.record), note, value_in_words(HALO, row.record.halo), row.is_new)

    def list_lines(self) -> None:
        self.title = _("Correction") if self.desk.opened else _("Entry")
        rows, opened = self.desk.typed_lines.rows, self.desk.place_of_opened()
        first = min(len(rows) - _MOST_LISTED, len(rows) if opened is None else opened)
        self._listed_rows = [
            row for place, row in enumerate(rows) if place >= first or isinstance(row, KeptLine)
        ]
        lines = [self._listed(row) for row in self._listed_rows]
        self.listing.follow(lines, None if opened is None else self._listed_rows.index(rows[opened]))
        outcomes = [line.note.outcome for line in lines]
        to_check, parked = outcomes.count(Outcome.DOUBTED), outcomes.count(Outcome.PARKED)
        saved = sum(isinstance(row, Saved) and not row.is_pending for row in rows)
        parts = [text(ngettext("{count} line saved", "{count} lines saved", saved).format(count=saved))]
        if to_check:
            parts.append(text(_("{count} to check").format(count=to_check), WARN))
        if parked:
            parts.append(text(_("{count} parked").format(count=parked), BAD))
        self.listing.entitle(joined(*parts, separator=" · "))

    @property
    def _way_back(self) -> str:
        return _("Back") if self.desk.opened else _("Menu")

    def advice(self) -> Signal | None:
        desk, line = self.desk, self.desk.line
        if line.first_keys == line_keys.LEAVE:
            return Signal(Outcome.NOTED, f"{keys.key_name(keys.OPEN)}: {self._way_back}")
        if not desk.opened:
            around = line.around
            faults = (objections(around.fixed, field, around)(value) for field, value in around.fixed.items())
            return next((Signal(Outcome.WARNED, fault) for fault in faults if fault), None)
        if not line.is_untouched:
            return None
        if line.draft.notice:
            return Signal(Outcome.WARNED, line.draft.notice)
        note = desk.saving.note(desk.opened)
        how = Signal(Outcome.NOTED, _("+ and * step over what is right; Enter keeps the rest."))
        return note if note.message else how

    def tell(self, signal: Signal | None) -> None:
        if signal and signal.outcome is Outcome.DOUBTED and not self._correct:  # The list has the reason.
            signal = Signal(signal.outcome, _("Saved, but check this line. / opens it."))
        if signal and self.desk.offer and signal.outcome in (Outcome.SAVED, Outcome.WARNED, Outcome.DOUBTED):
            count = len(self.desk.offer)
            offer = ngettext(
                "{count} line copied what you corrected: + and Enter corrects it too.",
                "{count} lines copied what you corrected: + and Enter corrects them too.",
                count,
            )
            outcome = Outcome.WARNED if signal.outcome is Outcome.SAVED else signal.outcome
            signal = Signal(outcome, f"{signal.message} {offer.format(count=count)}")
        super().tell(signal)

    def hints(self) -> list[Hint]:
        back = self._way_back
        return [hint._replace(label=back) if "escape" in hint.keys else hint for hint in super().hints()]

    def meanings(self) -> list[key_table.Meaning]:
        desk = self.desk
        if not desk.line.is_untouched:
            return super().meanings()
        earlier = [] if self._correct else [key_table.EARLIER]
        if desk.question:
            return [*earlier, key_table.CLOSE]
        if desk.opened:
            is_doubted = desk.saving.note(desk.opened).outcome is Outcome.DOUBTED
            return [*([key_table.CONFIRM] if is_doubted else []), *earlier, *key_table.IN_OPENED_LINE]
        here = [key_table.CORRECT_COPIES] if desk.offer else super().meanings()
        return [*here[:3], *([key_table.CORRECT] if desk.typed_lines.rows else []), *here[3:]]
