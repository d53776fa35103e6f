"""A list whose current item can also be read in a dialog, where it has more room."""

from functools import partial

from halokey_tui.dialogs.dialog import TextDialog
from halokey_tui.widgets.list_detail import ListDetailScreen
from halokey_tui.widgets.long_list import Row
from halokey_tui.widgets.text import Text


class ListScreen(ListDetailScreen[Row]):
    def action_in_full(self) -> None:
        if (item := self.rows.current) is not None:
            self.app.push_screen(TextDialog(self.title or "", partial(self.in_full, item)))

    def in_full(self, item: Row, width: int) -> Text:
        return self.spelled_out(item, width)
