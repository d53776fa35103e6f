"""An observer's month before the keeper, who may ask about lines or note that they are confirmed."""

from functools import partial

from textual.binding import Binding

from halokey.halo.keyline import key_line
from halokey.i18n import N_, _
from halokey.months.outbox import letter_for
from halokey.months.queries import open_queries, set_queries
from halokey.months.tables import Query
from halokey_tui import keys
from halokey_tui.dialogs.changing import change
from halokey_tui.dialogs.confirm import confirm
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.screens.months.hand_over import write_letter
from halokey_tui.screens.months.month import MonthScreen
from halokey_tui.themes import DIM
from halokey_tui.widgets.questions import Ask
from halokey_tui.widgets.text import Text, lines, text


class KeeperMonthScreen(MonthScreen):
    BINDINGS = [
        Binding(keys.OPEN, "write", N_("Write the mail")),
        Binding(keys.SEARCH, "ask", N_("Ask")),
        Binding(keys.ADD, "confirm", N_("Confirmed by the observer")),
    ]
    MORE_ACTIONS = [*MonthScreen.MORE_ACTIONS, ("withdraw", N_("Withdraw the queries"))]
    HEADING = N_("Queries and reminders")

    def advice(self) -> list[Text]:
        said = [_("The mail asks about the lines marked ! or ?, and brings your corrections.")]
        if self.reasons:
            said.append(_("+ notes that the observer has confirmed such a line."))
        return [text(line, DIM) for line in said]

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        possible = {"ask": self.rows.items, "withdraw": self.queried}
        return bool(possible[action]) if action in possible else super().check_action(action, parameters)

    def _set_queries(self, queries: list[Query]) -> None:
        change(self.app, partial(set_queries, self.session.store, self.observer, self.month, queries))

    def action_ask(self) -> None:
        if record := self.rows.current:
            asked = {one.record: one for one in open_queries(self.session.store, self.observer, self.month)}
            reason = Ask(_("Question"), str, asked[record].reason if record in asked else _("Is this right?"))

            def submit() -> None:
                self._set_queries(list((asked | {record: Query(record, reason.answer)}).values()))

            self.app.push_screen(FormDialog(_("Ask"), [reason], submit, key_line(record)))

    def action_withdraw(self) -> None:
        title = _("Withdraw the queries")
        confirm(self.app, title, lines(map(key_line, self.queried)), title, partial(self._set_queries, []))

    def action_write(self) -> None:
        letter = letter_for(self.session.store, self.observer, self.month, strict=self.session.is_strict)
        write_letter(self.app, letter)
