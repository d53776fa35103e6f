"""Help, made from the keys that the page really takes."""

from halokey.i18n import N_, _
from halokey_tui import keys
from halokey_tui.frame import page_hints
from halokey_tui.keys import Hint
from halokey_tui.page import Page, action
from halokey_tui.screens.forms import TextPage
from halokey_tui.views.key_reference import key_reference
from halokey_tui.widgets.lines import Line, beside, heading, text, wrap


def _spelled(hint: Hint) -> str:
    if hint.shown and not set(hint.shown.split()) & set(hint.keys):
        return hint.shown
    return " ".join(map(keys.key_name, hint.keys))


class HelpPage(TextPage):
    def __init__(self, page: Page) -> None:
        super().__init__(_("Help: {page}").format(page=page.title()), self._content)
        self._page = page

    def opened(self) -> None:
        if isinstance(self._page, HelpPage):
            self.close()

    def _content(self, width: int) -> list[Line]:
        lines = [line for paragraph in self._page.explanation() for line in (*wrap(paragraph, width), [])]
        lines.append(heading(_("Keys here"), width))
        rows = [(_spelled(hint), hint.label) for hint in page_hints(self._page)]
        rows += [(f"{keys.MORE[0]} …", offered.label) for offered in self._page.actions() if not offered.keys]
        for spelled, label in rows:
            lines += beside(
                [text(spelled, "accent")], keys.HELP_COLUMN, wrap(label, width - keys.HELP_COLUMN - 2)
            )
        return lines + self._page.more_help(width)

    @action(N_("The HALO key"), keys.OPEN)
    def show_reference(self) -> None:
        self.open(TextPage(_("The HALO key"), key_reference))
