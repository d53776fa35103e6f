"""Where the coded reports come from: files, the keyboard, or the samples."""

from functools import partial
from pathlib import Path

from halokey.decoding.documents import Document, read_document
from halokey.errors import HalokeyError
from halokey.i18n import _
from halokey.user_files import read_file
from halokey_tui.screens.bulletins.page import browse
from halokey_tui.screens.bulletins.reference import codes_page, stations_page
from halokey_tui.screens.bulletins.typed import TypingPage
from halokey_tui.screens.choose_file import ChooseFilesPage
from halokey_tui.screens.menu import Item, MenuPage
from halokey_tui.widgets.lines import Line, text, wrap


class BulletinsPage(MenuPage):
    def title(self) -> str:
        return _("Coded reports")

    def intro(self, width: int) -> list[Line]:
        words = _("Telegrams, occultation reports and halo files, in plain words.")
        return wrap(text(words, "dim"), width)

    def items(self) -> list[Item]:
        files = Item(_("Open files"), self._choose_files, _("one, several or a whole folder"))
        return [
            *([] if self.session.remote else [files]),
            Item(_("Type or paste a message"), lambda: self.open(TypingPage()), _("and see it decode")),
            Item(_("Made-up samples"), self._offer_samples, _("a file of each kind to try")),
            Item(_("The codes"), lambda: self.open(codes_page()), _("what each figure means")),
            Item(_("Stations and warning centres"), lambda: self.open(stations_page())),
        ]

    def take_paste(self, pasted: str) -> None:
        self.open(page := TypingPage())
        page.take_paste(pasted)

    def _choose_files(self) -> None:
        self.open(ChooseFilesPage(_("Open files"), self._open_files, several=True))

    def _open_files(self, paths: list[Path]) -> None:
        refusals: list[str] = []

        def read() -> list[Document]:
            documents = []
            for path in paths:
                try:
                    documents.append(read_document(read_file(path), path.name))
                except HalokeyError as error:
                    refusals.append(str(error))
            if not documents:
                raise HalokeyError(" ".join(refusals))
            return documents

        browse(self, read, remarks=refusals)

    def _offer_samples(self) -> None:
        from halokey.demo.bulletins import samples

        def open_sample(name: str, content: str) -> None:
            browse(self, lambda: [read_document(content, name)])

        items = [
            Item(each.title, partial(open_sample, each.name, each.text), each.name) for each in samples()
        ]
        self.open(MenuPage(_("Made-up samples"), items, _("None of this was ever observed.")))
