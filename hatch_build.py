"""Compiles the translations when the package is built. After changing a `.po` file, run this file."""

import io
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po
from hatchling.builders.hooks.plugin.interface import BuildHookInterface

LOCALE = Path(__file__).parent / "data" / "halokey" / "locale"


def compile_catalogues() -> None:
    """A language has one `.po` file an area, and gettext gets them as one catalogue."""
    for folder in {path.parent for path in LOCALE.glob("*/*.po")}:
        whole = Catalog(locale=folder.name, fuzzy=False)
        for path in sorted(folder.glob("*.po")):
            for message in read_po(io.BytesIO(path.read_bytes()), abort_invalid=True):
                if message.id:
                    whole[message.id] = message
        (folder / "LC_MESSAGES").mkdir(exist_ok=True)
        with (folder / "LC_MESSAGES" / "halokey.mo").open("wb") as file:
            write_mo(file, whole)


class CompileCatalogues(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, object]) -> None:
        compile_catalogues()


if __name__ == "__main__":
    compile_catalogues()
