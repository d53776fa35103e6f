"""One observer's month, looked over once more and written as the mail that the data centre wants."""

from collections.abc import Callable
from functools import partial

from textual.binding import Binding

from halokey.doubt import confirm as confirm_lines
from halokey.doubt import confirmed
from halokey.entry.desk import busy_message
from halokey.entry.kept import KeptLine, stored_lines
from halokey.errors import HalokeyError
from halokey.halo.calendar import Month
from halokey.halo.keyline import key_line
from halokey.halo.observation import Observation
from halokey.halo.words import headline
from halokey.i18n import N_, _, ngettext
from halokey.months import addresses
from halokey.months.clashes import open_clashes
from halokey.months.notices import changed_by_others, has_news, notices, own_observer
from halokey.months.sending import Draft, draft_month, note_sent
from halokey.months.states import declare_complete, likely_month, require_begun, require_open
from halokey.months.tables import SENT, row_of
from halokey.months.wording import Line, edit_lines
from halokey_tui import keys
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.changing import change
from halokey_tui.dialogs.confirm import confirm
from halokey_tui.dialogs.dialog import TextDialog
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.dialogs.menu import choose
from halokey_tui.screens.months.hand_over import hand_over
from halokey_tui.screens.months.lists import styled
from halokey_tui.screens.months.month import MonthScreen
from halokey_tui.screens.months.questions import ask_month, ask_observer, edit_centre_address
from halokey_tui.themes import DIM, GOOD, WARN
from halokey_tui.widgets.menu import Item
from halokey_tui.widgets.text import Text, lines, text


def send_my_month(app: BaseApp) -> None:
    session, store = app.session, app.session.store
    if not session.drain():
        raise HalokeyError(busy_message())
    observer = own_observer(store, session.fixed_observer)
    if observer is None:
        _ask_whose(app, None, session.fixed_month)
        return
    pressing = next((notice.month for notice in notices(store, observer) if notice.month), None)
    month = session.fixed_month or pressing or likely_month(store, observer)
    app.push_screen(SendMonthScreen(observer, month))
    _show_what_the_keeper_changed(app, observer)


def _ask_whose(
    app: BaseApp, observer: int | None, month: Month | None, instead_of: MonthScreen | None = None
) -> None:
    who, when = ask_observer(app, observer), ask_month(month)

    def chosen() -> None:
        app.push_screen(SendMonthScreen(who.answer, when.answer))
        if instead_of:
            instead_of.close()

    app.push_screen(FormDialog(_("Send my month"), [who, when], chosen))


def _show_what_the_keeper_changed(app: BaseApp, observer: int) -> None:
    store = app.session.store
    revision = store.revision()
    if months := changed_by_others(store, observer):
        said = []
        for month, edits in months.items():
            said.append(Line(month.in_words(), "heading"))
            said += (line for edit in edits for line in edit_lines(edit))
        app.push_screen(TextDialog(_("The keeper has changed"), partial(styled, said)))
        addresses.remember(store, seen=revision)


class SendMonthScreen(MonthScreen):
    BINDINGS = [
        Binding(keys.OPEN, "send", N_("Send")),
        Binding(keys.ADD, "confirm", N_("It is right")),
        Binding(keys.SEARCH, "whose", N_("Whose, when")),
    ]
    MORE_ACTIONS = [
        *MonthScreen.MORE_ACTIONS,
        ("export", N_("As a file, in any format")),
        ("address", N_("The data centre's address")),
        ("declare", N_("This is the data centre: note it as complete")),
    ]
    HEADING = N_("Send my month")

    def explanation(self) -> str:
        return _(
            "Enter goes through the parked, marked and doubtful lines, and writes the mail for the data "
            "centre. Send a month again whenever you have corrected it. Over SSH, Enter declares the "
            "month complete."
        )

    def _unsaved(self) -> list[KeptLine]:
        kept = stored_lines(self.session.store)
        unsaved = filter(None, (*kept.parked, kept.unfinished))
        return [line for line in unsaved if line.may_belong_to(self.observer, self.month)]

    def further_reasons(self, records: list[Observation]) -> dict[Observation, str]:
        to_check = stored_lines(self.session.store).to_check
        marked = [record for record in records if record.identity in to_check]
        settled = confirmed(self.session.store, marked)
        return {record: _("It was marked ? when it was typed.") for record in marked if record not in settled}

    def advice(self) -> list[Text]:
        store, said = self.session.store, list[Text]()
        if count := len(self._unsaved()):
            lacking = ngettext(
                "{count} line is parked or half typed, and so not in the report.",
                "{count} lines are parked or half typed, and so not in the report.",
                count,
            )
            said.append(text("! " + lacking.format(count=count), WARN))
        clashes = open_clashes(store, self.observer, self.month.year)
        if any(clash.month in (None, self.month) for clash in clashes):
            said.append(text("! " + _("Choose between the versions under Files, Monthly round."), WARN))
        return [*said, self._standing()]

    def _standing(self) -> Text:
        store, name = self.session.store, self.month.in_words()
        sent = row_of(store, SENT, self.observer, self.month)
        if self.month in store.closed_months():
            return text(_("{month} is closed.").format(month=name), DIM)
        if not (sent and sent.complete):
            return text(self._what_enter_does(), DIM)
        if self.session.remote or not sent.is_mailed:
            return text("✓ " + _("It is declared complete."), GOOD)
        if has_news(store, self.observer, self.month):
            return text("! " + _("{month} has changed since you sent it.").format(month=name), WARN)
        return text("✓ " + _("Its mail is written."), GOOD)

    def _what_enter_does(self) -> str:
        if not self.rows.items:
            return _("Enter reports that you saw no halos.")
        if self.session.remote:
            return _("These are in the data centre already. Enter declares the month complete.")
        return _("Enter writes the mail for the data centre.")

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        is_local = not self.session.remote
        possible = {"export": bool(self.rows.items), "address": is_local, "declare": is_local}
        return possible[action] if action in possible else super().check_action(action, parameters)

    def action_whose(self) -> None:
        _ask_whose(self.app, self.observer, self.month, self)

    def action_address(self) -> None:
        edit_centre_address(self.app)

    def action_export(self) -> None:
        from halokey_tui.screens.files.exporting import export_records

        export_records(self.app, self.rows.items, f"observer={self.observer} date={self.month}")

    def _open_entry(self) -> None:
        from halokey_tui.screens.entry.screen import EntryScreen

        self.app.push_screen(EntryScreen())

    def action_send(self) -> None:
        self.session.store.actor.require_own(self.observer)
        require_open(self.session.store, self.month)
        if not self.rows.items:
            require_begun(self.month)
        go_on = partial(self._go_through, [record for record in self.rows.items if record in self.reasons])
        if unsaved := self._unsaved():
            items = [Item(_("Finish them first"), self._open_entry), Item(_("Go on without them"), go_on)]
            choose(self.app, _("Parked or half typed"), items, lines(line.key_line() for line in unsaved))
        else:
            go_on()

    def _go_through(self, doubtful: list[Observation]) -> None:
        if not doubtful:
            self._finish()
            return
        record, *rest = doubtful
        self.rows.move_to(self.rows.items.index(record))
        go_on = partial(self._go_through, rest)
        its_right = partial(change, self.app, partial(confirm_lines, self.session.store, [record]), "", go_on)
        items = [
            Item(_("It is right"), its_right, _("nobody will ask again")),
            Item(_("Correct"), self.action_correct),
            Item(_("Leave it open"), go_on),
        ]
        if rest:
            items.append(
                Item(_("Leave them all open"), self._finish, _("{count} more").format(count=len(rest)))
            )
        said = [Line(key_line(record)), *(Line(f"! {reason}", "warning") for reason in self.reasons[record])]
        choose(self.app, headline(record), items, partial(styled, said))

    def _finish(self) -> None:
        if self.session.remote:
            self.action_declare()
        elif self.rows.items:
            self._address_and_write()
        else:
            self._confirm_nothing_seen(self._address_and_write)

    def _confirm_nothing_seen(self, then: Callable[[], object]) -> None:
        question = _("No halos were seen in {month}.").format(month=self.month.in_words())
        confirm(self.app, _("Nothing seen"), question, _("Report that"), then)

    def action_declare(self) -> None:
        work = partial(declare_complete, self.session.store, self.observer, self.month)
        declare = partial(change, self.app, work, _("It is declared complete."))
        if self.rows.items:
            question = _("Is this all that you saw in {month}?").format(month=self.month.in_words())
            confirm(self.app, _("Send my month"), question, _("It is complete"), declare)
        else:
            self._confirm_nothing_seen(declare)

    def _address_and_write(self) -> None:
        if addresses.remembered(self.session.store).centre:
            self._write()
        else:
            edit_centre_address(self.app, self._write)

    def _write(self) -> None:
        store, title = self.session.store, _("Send my month")
        draft = partial(draft_month, store, self.observer, self.month, nothing_seen=not self.rows.items)

        def drafted(mail: Draft) -> None:
            hand_over(self.app, title, mail, partial(note_sent, store, mail))

        self.app.run_job(title, lambda _progress: draft(), drafted)
