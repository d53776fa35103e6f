"""Mails and files that have come, each report with what it would do."""

from functools import partial
from pathlib import Path

from textual.binding import Binding
from textual.content import Content

from halokey.doubt import confirm as confirm_lines
from halokey.formats.containers import inputs_at
from halokey.halo.keyline import key_line
from halokey.halo.words import observer_in_words
from halokey.i18n import N_, _, ngettext
from halokey.months import addresses
from halokey.months.inbox import Arrival, Inbox
from halokey.months.notices import own_observer
from halokey.months.receiving import Review
from halokey.months.reports import Report, Scope, Stray
from halokey.months.wording import Line, review_lines, summary, whose_month
from halokey.store.store import Progress
from halokey_tui import keys
from halokey_tui.base_app import BaseApp
from halokey_tui.dialogs.changing import change
from halokey_tui.dialogs.choose_file import ChooseFilesDialog
from halokey_tui.dialogs.confirm import confirm
from halokey_tui.dialogs.dialog import TextDialog
from halokey_tui.dialogs.encoding import choose_encoding
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.dialogs.menu import choose
from halokey_tui.screens.months.clashes import ClashesScreen
from halokey_tui.screens.months.lists import RoundScreen, styled
from halokey_tui.screens.months.questions import ask_month, ask_observer
from halokey_tui.themes import DIM, GOOD, STRONG, WARN
from halokey_tui.widgets.menu import Item
from halokey_tui.widgets.text import fit, joined, lines, text

_SCOPES: dict[Scope, str] = {
    "month": N_("the whole month"),
    "addition": N_("an addition"),
    "correction": N_("a correction"),
    "reply": N_("a reply"),
}
_LINES_OF_TEXT = 40


def start_inbox(app: BaseApp) -> None:
    session, title = app.session, _("Take in mails")
    if session.remote:
        advice = _(
            "Run this as one line on your own computer, with the name that you log in with in place of HOST:"
        )
        command = text("ssh HOST receive - < mail.eml", STRONG)
        limit = _(
            "A report that is held back can be accepted only by the keeper, in halokey on the server itself."
        )
        app.push_screen(TextDialog(title, lines([advice, "", command, "", limit])))
        return
    if folder := addresses.remembered(session.store).inbox:
        session.last_folder = Path(folder)
    app.push_screen(ChooseFilesDialog(title, partial(_read, app), several=True))


def _read(app: BaseApp, paths: list[Path], encoding: str | None = None) -> None:
    session, store = app.session, app.session.store

    def read(progress: Progress) -> Inbox:
        inputs = [found._replace(name=Path(found.name).name) for path in paths for found in inputs_at(path)]
        addresses.remember(store, inbox=str(session.last_folder or ""))
        return Inbox(store, inputs, own_observer(store, session.fixed_observer), encoding, progress)

    def show(inbox: Inbox) -> None:
        app.push_screen(InboxScreen(inbox, paths))

    app.run_job(_("Take in mails"), read, show)


class InboxScreen(RoundScreen[Arrival]):
    BINDINGS = [
        Binding(keys.OPEN, "accept", N_("Accept")),
        Binding(keys.REMOVE, "hold", N_("Hold")),
        Binding(keys.ADD, "accept_plain_ones", N_("All without !")),
        Binding(keys.SEARCH, "scope", N_("It is …")),
    ]
    MORE_ACTIONS = [("clashes", N_("Conflicts")), ("encoding", N_("Encoding"))]

    def __init__(self, inbox: Inbox, paths: list[Path]) -> None:
        super().__init__(_("Take in mails"))
        self.rows.empty = _("Nothing has come.")
        self._inbox, self._paths = inbox, paths

    def on_mount(self) -> None:
        self._show()

    def explanation(self) -> str:
        return _(
            "Each report is accepted by itself, as a change that Undo takes back. One that you hold, or "
            "leave, changes nothing and is there again when you take in its file. `!` marks those that "
            "need a look."
        )

    def _show(self) -> None:
        """The cursor goes on to the next that is open."""
        arrivals = self._inbox.arrivals
        places = [*range(self.rows.cursor, len(arrivals)), *range(self.rows.cursor)]
        self.rows.show(
            arrivals, next((place for place in places if arrivals[place].is_open), self.rows.cursor)
        )
        counts = _("{open} open, {accepted} accepted, {held} held").format(
            open=sum(one.is_open for one in arrivals),
            accepted=sum(one.is_accepted for one in arrivals),
            held=sum(one.is_held for one in arrivals),
        )
        self.rows.border_title = text(counts)

    def row(self, item: Arrival, width: int) -> Content:
        sign, style = ("!", WARN) if item.needs_a_look else (" ", "")
        if not item.is_open:
            sign, style = ("-", DIM) if item.is_held else ("✓", GOOD if item.is_accepted else DIM)
        if seen := item.review:
            who = observer_in_words(seen.report.observer, self.session.store.observers())
            effect = _("accepted before") if item.is_held and seen.was_accepted_before else summary(seen)
            about = joined(fit(who, min(22, width // 3)), f" {seen.report.month}  {effect}")
        else:
            mail = item.item.mail
            about = text(f"{mail.sender_name or mail.sender}: {mail.subject}" if mail else item.item.name)
        return text(joined(sign, " ", about), style)

    def spelled_out(self, item: Arrival, width: int) -> Content:
        source, mail = item.item, item.item.mail
        origin = [source.name, mail.sender if mail else ""]
        if isinstance(source, Stray):
            said = [Line(f"! {line}", "warning") for line in source.cause.splitlines()]
        else:
            said = list(review_lines(item.review)) if item.review else []
            if source.records:
                origin.append(_("taken as {scope}; / changes that").format(scope=_(_SCOPES[source.scope])))
        if mail:
            said += [Line(mail.subject, "heading"), *map(Line, mail.text.splitlines()[:_LINES_OF_TEXT])]
        return lines([text(" · ".join(filter(None, origin)), DIM), styled(said, width)])

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        current = self.rows.current
        possible = {
            "accept": current and current.can_be_accepted,
            "hold": current and current.is_undecided,
            "scope": current and current.is_undecided and current.has_lines,
            "accept_plain_ones": self._inbox.plain_ones(),
        }
        return bool(possible.get(action, True))

    def action_hold(self) -> None:
        if current := self.rows.current:
            current.is_held = not current.is_held
            self._show()

    def action_clashes(self) -> None:
        self.app.push_screen(ClashesScreen())

    def action_encoding(self) -> None:
        def read_again(encoding: str | None) -> None:
            _read(self.app, self._paths, encoding)
            self.close()

        choose_encoding(self.app, read_again)

    def action_scope(self) -> None:
        current = self.rows.current
        if current and isinstance(report := current.item, Report):

            def take_as(scope: Scope) -> None:
                report.scope = scope
                self._inbox.look_again(current)
                self.rows.show(self.rows.items, self.rows.cursor)

            notes: dict[Scope, str] = {
                "month": _("lines that it lacks are removed"),
                "addition": _("its lines are added"),
                "correction": _("its lines replace those that nearly agree"),
            }
            items = [Item(_(_SCOPES[scope]), partial(take_as, scope), note) for scope, note in notes.items()]
            choose(self.app, _("What is this file?"), items)

    def action_accept(self) -> None:
        """A mail without lines of its own mostly says that there were no halos, or that a line is right."""
        if not (current := self.rows.current):
            return
        if isinstance(current.item, Stray):
            label, take = _("Nothing seen"), partial(self._ask_nothing_seen, current, current.item)
        else:
            label, take = _("Accept"), partial(self._ask_and_accept, current)
        queried = [query.record for query in self._inbox.queries_to(current.item)]
        if not queried:
            take()
            return

        def confirmed() -> None:
            current.is_accepted = True
            self._show()

        work = partial(change, self.app, partial(confirm_lines, self.session.store, queried), "", confirmed)
        items = [Item(_("Confirmed by the observer"), work), Item(label, take)]
        choose(
            self.app, _("What does this mail say?"), items, lines([_("Queried:"), *map(key_line, queried)])
        )

    def _heading(self, seen: Review) -> str:
        return whose_month(seen.report.observer, seen.report.month, self.session.store.observers())

    def _ask_and_accept(self, arrival: Arrival) -> None:
        if not (seen := arrival.review):
            return

        def accepted() -> None:
            self._show()
            if seen.clashes:
                self.app.push_screen(ClashesScreen(seen.report.observer))

        take = partial(change, self.app, partial(self._inbox.accept, arrival), "", accepted)
        if arrival.needs_a_look or seen.overwrites:
            yes = _("Accept it all the same") if seen.objections else _("Accept")
            effect = partial(styled, [Line(summary(seen)), *review_lines(seen)])
            confirm(self.app, self._heading(seen), effect, yes, take)
        else:
            take()

    def action_accept_plain_ones(self) -> None:
        plain = self._inbox.plain_ones()
        listed = lines(f"{self._heading(one.review)}: {summary(one.review)}" for one in plain if one.review)
        said = ngettext("{count} report accepted.", "{count} reports accepted.", len(plain))

        def accept_each() -> None:
            for arrival in plain:
                self._inbox.accept(arrival)

        take = partial(change, self.app, accept_each, said.format(count=len(plain)), self._show)
        confirm(self.app, _("Take in mails"), listed, _("Accept"), take)

    def _ask_nothing_seen(self, arrival: Arrival, stray: Stray) -> None:
        who = ask_observer(self.app, self._inbox.sender_of(stray))
        when = ask_month(self._inbox.month_of(stray))

        def submit() -> None:
            arrival.item = stray.as_nothing_seen(who.answer, when.answer)
            self._inbox.look_again(arrival)
            self._ask_and_accept(arrival)

        meaning = _("Note that this observer saw no halos in that month.")
        self.app.push_screen(FormDialog(_("Nothing seen"), [who, when], submit, meaning))
