"""`sky`: the picture of an observer's day, or of any types at any altitude."""

import json
import os
import re
import shutil
import sys
from collections.abc import Iterable
from datetime import date
from pathlib import Path

import click

from halokey.displays import pictures
from halokey.displays.display import Display, displays_of
from halokey.displays.scenes import Altitude, date_of_record
from halokey.displays.wording import altitude_in_words
from halokey.errors import HalokeyError
from halokey.halo.calendar import parse_day
from halokey.halo.codes import SUN
from halokey.halo.fields import OBSERVER, parse_observer
from halokey.halo.halo_types import HALO_TYPES
from halokey.halo.words import date_in_words
from halokey.i18n import _
from halokey.sky.scene import Scene
from halokey.sky.shapes import HIGHEST, LOWEST, Halo
from halokey.sky.svg import svg
from halokey.text import printable
from halokey_tui.commands.common import (
    STANDARD_STREAM,
    format_for,
    format_option,
    output_option,
    session,
    tell,
    write_output,
)

FORMS = ("text", "svg", "html", "json")
_USUAL_WIDTH, _WIDEST = 79, 110


def _altitude(text: str) -> float:
    number = text.strip().removesuffix("°").replace(",", ".")
    if re.fullmatch(r"[-+]?[0-9]+(\.[0-9]*)?", number) and LOWEST <= float(number) <= HIGHEST:
        return float(number)
    message = _('"{text}" is not an altitude from {lowest} to {highest} degrees.')
    raise HalokeyError(message.format(text=text, lowest=LOWEST, highest=HIGHEST))


def _types(text: str) -> tuple[Halo, ...]:
    names = re.findall(r"[^,\s]+", text) or [text]
    for name in names:
        if not re.fullmatch(r"[0-9]{1,2}", name) or int(name) not in HALO_TYPES:
            raise HalokeyError(_('"{text}" is not a halo type. Write them like 1,2,11.').format(text=name))
    return tuple(map(Halo, sorted(set(map(int, names)))))


def _text_look(output: str) -> tuple[int, bool]:
    """The width, and whether the picture must do without Braille."""
    if output != STANDARD_STREAM or not sys.stdout.isatty():
        return _USUAL_WIDTH, False
    from halokey_tui.windows_console import has_poor_fonts

    is_poor = has_poor_fonts() or not "⣿".encode(sys.stdout.encoding, errors="ignore")
    is_poor = is_poor or os.environ.get("TERM", "").startswith(("vt", "dumb", "ansi"))
    width = min(_WIDEST, shutil.get_terminal_size().columns - 1)
    return width, is_poor or session().settings.theme == "ascii"


def _lines(parts: Iterable[str]) -> str:
    return printable("\n".join(parts), keep="\n")


def _json(tables: dict[str, object]) -> str:
    return json.dumps({"kind": "sky", "tables": tables})


def _of_types(scene: Scene, form: str, output: str) -> str:
    title = altitude_in_words(SUN, Altitude(scene.altitude, exact=True))
    if form == "json":
        return _json(pictures.scene_tables(scene))
    if form == "text":
        width, plain = _text_look(output)
        return _lines(pictures.scene_as_text(scene, title, width, plain=plain))
    picture = svg([pictures.panel_of(scene, title)])
    if form == "svg":
        return picture
    from halokey.displays.form import printable_page

    return printable_page(title, [picture])


def _of_day(displays: list[Display], form: str, output: str) -> str:
    if form == "json":
        return _json(pictures.display_tables(displays))
    if form == "svg":
        return pictures.displays_as_svg(displays)
    if form == "text":
        width, plain = _text_look(output)
        return "\n\n".join(_lines(pictures.display_as_text(one, width, plain=plain)) for one in displays)
    from halokey.displays.form import form_with_photos

    return form_with_photos(session().store, [one for one in displays if one.is_multiple] or displays)


def _displays(observer: int, day: date) -> list[Display]:
    store = session().store
    records = [one for one in store.year_of(observer, day.year) if date_of_record(one) == day]
    if not records:
        whose, when = OBSERVER.figures(observer), date_in_words(day.year, day.month, day.day)
        tell(_("Observer {observer} has no observations on {day}.").format(observer=whose, day=when))
    return displays_of(records, store.observers())


@click.command(
    help=_("Draw the sky of an observer's day, or of some halo types. As html, a day is the phenomenon form.")
)
@click.argument("observer", metavar="[KK", required=False)
@click.argument("day", metavar="YYYY-MM-DD]", required=False)
@click.option("--altitude", metavar="DEG", help=_("In place of a day: how high the Sun stands."))
@click.option("--types", metavar="EE,EE,...", help=_("In place of a day: the halo types to draw."))
@format_option(FORMS)
@output_option
def sky(
    observer: str | None,
    day: str | None,
    altitude: str | None,
    types: str | None,
    form: str | None,
    output: str,
) -> None:
    form = format_for(
        form or ("svg" if Path(output).suffix.lower() == ".svg" else None), output, FORMS, "text"
    )
    if observer is not None and day is not None and altitude is None and types is None:
        displays = _displays(parse_observer(observer), parse_day(day))
        if displays or form == "json":
            write_output(_of_day(displays, form, output) + "\n", output)
    elif observer is None and altitude is not None and types is not None:
        write_output(_of_types(Scene(_altitude(altitude), _types(types)), form, output) + "\n", output)
    else:
        raise HalokeyError(_("Name either an observer and a day, or both --altitude and --types."))
