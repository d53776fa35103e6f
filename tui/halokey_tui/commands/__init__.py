"""The command line."""

import atexit
import gc

from halokey.i18n import locale_language, set_language, translate_libraries

_OBJECTS_A_COLLECTION = 200_000
"""Python's own 700 looks for garbage hundreds of times while modules and records are loaded."""


def main() -> None:
    gc.set_threshold(_OBJECTS_A_COLLECTION)
    set_language(locale_language())
    translate_libraries(locale_language())
    from halokey_tui.commands.root import halokey  # After the language: its help is worded on import.

    atexit.register(gc.freeze)  # Looking for garbage at the very end would add a tenth to a short command.
    halokey(prog_name="halokey", windows_expand_args=False)  # Else the query 1*4 is a file pattern.
