"""The command line. Each command's module is imported only when it runs, so that all start quickly."""

from halokey.i18n import locale_language, set_language, translate_libraries


def main() -> None:
    set_language(locale_language())
    translate_libraries(locale_language())
    from halokey_tui.commands.root import halokey  # After the language: its help is worded on import.

    halokey(prog_name="halokey", windows_expand_args=False)  # Else the query 1*4 is a file pattern.
