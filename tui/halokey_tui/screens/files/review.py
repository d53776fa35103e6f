"""What an import would do, before it is done."""

from collections.abc import Callable
from functools import partial

from halokey.exchange.plan import ImportPlan, plan_anew
from halokey.exchange.wording import Tally, contents_in_words, counts_in_words, tallies, unknown_observers
from halokey.i18n import _, ngettext
from halokey.store import ConflictError, NotAllowedError
from halokey.store.store import Progress
from halokey_tui.page import Page
from halokey_tui.screens.files.clashes import ClashesPage
from halokey_tui.screens.files.listings import problems_page, records_page
from halokey_tui.screens.forms import TextPage
from halokey_tui.screens.menu import Item, MenuPage, confirm
from halokey_tui.widgets.lines import Line, fit, labelled, text, width_of, wrap

_LINES_OF_MENU = 10


class ReviewPage(MenuPage):
    def __init__(self, plan: ImportPlan) -> None:
        super().__init__()
        self.plan = plan
        self.cursor = None  # A stray Enter must not import.
        self._items: list[Item] = []
        self._height = 0
        self._refusal = ""

    def title(self) -> str:
        return _("Import")

    def status(self) -> str:
        return _("nothing changed yet")

    def explanation(self) -> list[str]:
        return [
            _(
                "A record is in conflict if another has the same observer, light source, date, time, site "
                "and halo type, but differs in some other field. The old one stays unless you say otherwise."
            ),
            _("Suspicious records break a rule. They are imported as they are; Check finds them again."),
        ]

    def opened(self) -> None:
        self.resumed()

    def resumed(self) -> None:
        """Worked out here and not at each drawing: an import may be of forty years."""
        plan, counts = self.plan, tallies(self.plan)
        edits = plan.edits()
        try:
            self.session.store.actor.require_ownership(edits)
            self._refusal = ""
        except NotAllowedError as error:
            self._refusal = str(error)
        self._changes = counts_in_words(len(edits.observations), len(edits.observers))
        self._is_idle = not (edits.observations or edits.observers)
        unread = ngettext("{count} cannot be read", "{count} cannot be read", len(plan.refused))
        files = Tally(
            _("Files"),
            len(plan.files) + len(plan.refused),
            unread.format(count=len(plan.refused)) if plan.refused else "",
        )
        pages: list[tuple[Tally, Callable[[], Page]]] = [
            (counts.new, lambda: records_page(counts.new.label, plan.new)),
            (counts.identical, lambda: records_page(counts.identical.label, plan.identical)),
            (counts.clashes, lambda: ClashesPage(plan.clashes)),
            (counts.unreadable, lambda: problems_page(counts.unreadable.label, plan.unreadable)),
            (counts.suspicious, lambda: problems_page(counts.suspicious.label, plan.suspicious)),
            (files, lambda: TextPage(files.label, self._files_in_full)),
        ]
        column = max(len(tally.label) for tally, _page in pages)
        self._items = [
            Item(_("Import now"), self._ask, _("nothing to change") if self._is_idle else self._changes),
            *(
                Item(
                    f"{tally.label:{column}}{tally.number:8}", partial(self._show, tally, page), tally.meaning
                )
                for tally, page in pages
            ),
        ]

    def _show(self, tally: Tally, page: Callable[[], Page]) -> None:
        if tally.number:
            self.open(page())
        else:
            self.say(_("{label}: there are none.").format(label=tally.label))

    def _files_in_full(self, width: int) -> list[Line]:
        refused = [
            line for error in self.plan.refused for line in (*wrap(text(f"✗ {error}", "bad"), width, 2), [])
        ]
        return refused + labelled([(one.name, contents_in_words(one)) for one in self.plan.files], width)

    def draw(self, width: int, height: int) -> list[Line]:
        self._height = height
        return super().draw(width, height)

    def intro(self, width: int) -> list[Line]:
        warning = wrap(text(f"✗ {self._refusal}", "bad"), width, 2) if self._refusal else []
        room = self._height - _LINES_OF_MENU - len(warning)
        files, refused = self.plan.files, self.plan.refused
        column = min(max(width_of(text(one.name)) for one in files), width // 2) + 2
        lines = [fit(text(f"✗ {error}", "bad"), width) for error in refused[: room + 1]]
        lines += [
            [("  ", "plain"), *fit(text(one.name), column - 2), (f"  {contents_in_words(one)}", "dim")]
            for one in files[: room + 1]
        ]
        if len(lines) > room:
            lines[room - 1 :] = [text(f"  … +{len(files) + len(refused) - room + 1}", "dim")]
        return lines + warning

    def go_back(self) -> None:
        if any(clash.take is not None for clash in self.plan.clashes):
            question = _("Nothing is imported yet, and how you settled the conflicts will be forgotten.")
            confirm(self, _("Import"), question, Item(_("Leave without importing"), self.close))
        else:
            self.close()

    def _ask(self) -> None:
        unsettled = sum(clash.take is None for clash in self.plan.clashes)
        if self._is_idle:
            self.say(_("There is nothing to import: no record is new, and none is to be replaced."), "warn")
        elif unsettled:
            question = ngettext(
                "{count} conflict is not settled. There the version that came first stays.",
                "{count} conflicts are not settled. There the version that came first stays.",
                unsettled,
            )
            confirm(
                self, _("Import"), question.format(count=unsettled), Item(_("Import the rest"), self._import)
            )
        else:
            self._import()

    def _import(self) -> None:
        store, strict = self.session.store, self.session.is_strict

        def job(progress: Progress) -> ImportPlan | None:
            try:
                self.plan.apply(store, progress)
            except ConflictError:
                return plan_anew(store, self.plan, strict=strict, progress=progress)
            return None

        self.work(_("Importing"), job, self._finish)

    def _finish(self, renewed: ImportPlan | None) -> None:
        if renewed:
            self.plan = renewed
            self.resumed()
            self.say(
                _("Some of these records were changed meanwhile. Nothing was imported: look again."), "warn"
            )
        else:
            self.close()
            message = _("Imported: {records}. Undo takes it all back.").format(records=self._changes)
            self.say(" ".join([message, *unknown_observers(self.plan, self.session.store.observers())]))
