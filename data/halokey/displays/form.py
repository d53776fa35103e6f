"""The phenomenon form: one printable A4 page for each display, in one self-contained HTML file."""

from base64 import b64encode
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from math import ceil
from pathlib import Path
from typing import NamedTuple

from halokey.displays.display import Display
from halokey.displays.pictures import picture_as_svg
from halokey.displays.scenes import date_of_record
from halokey.displays.timeline import bars, ticks
from halokey.displays.wording import clock, date_of, legend, moment_in_words, reservations, span_in_words
from halokey.halo import fields
from halokey.halo.keyline import RULER, key_line
from halokey.halo.words import observer_in_words, position_in_words, value_in_words
from halokey.i18n import _
from halokey.output.html_form import html_file, html_text, tag
from halokey.store import Store, photos
from halokey.text import printable

_STYLE_SHEET = Path(__file__).with_name("form.css")
# In millimetres: what the picture leaves of the page for the timeline, the lines and the photos.
_ROOM, _WIDTH, _ROW, _ROW_ABOVE_PHOTOS = 145, 178, 4.6, 3.4
_LOWEST_PHOTO, _HIGHEST_PHOTO, _CAPTION_ROOM = 24, 58, 20
_LETTER_WIDTH = 0.61
"""Of a fixed-width font, as a share of its size."""
_TICKS = 7
_PHOTOS_A_PAGE = 5
_CAPTION = 90


class FormPhoto(NamedTuple):
    caption: str
    media_type: str = ""
    content: bytes = b""
    """Without it only the caption shows."""


def _site(display: Display) -> str:
    first = display.first
    site = display.observers.site_of(first)
    if site:
        return f"{site.place}, {position_in_words(site)}"
    return f"{value_in_words(fields.SITE, first.site)}: {value_in_words(fields.REGION, first.region)}"


def _facts(display: Display) -> str:
    facts = {
        _("Observer"): observer_in_words(display.first.observer, display.observers),
        _("Site"): _site(display),
        _("Time"): span_in_words(display),
        _("Picture"): moment_in_words(display),
        _("Types at once"): str(display.most_types or "–"),
    }
    pairs = (tag("dt", name) + tag("dd", html_text(fact)) for name, fact in facts.items())
    return tag("dl", "".join(tag("div", pair) for pair in pairs))


def _timeline(display: Display) -> Iterator[str]:
    whole = display.minutes

    def span(kind: str, minutes: range, content: str = "") -> str:
        left, width = (minutes.start - whole.start) / len(whole), len(minutes) / len(whole)
        extent = f"left:{left:.2%};width:{width:.2%}" if minutes else f"left:{left:.2%}"
        return f'<span class="{kind}" style="{extent}">{content}</span>'

    marks = [range(minute, minute) for minute in ticks(whole, _TICKS)]
    axis = "".join(
        span("tick", mark, clock(mark.start) if whole.stop - mark.start > len(whole) / 10 else "")
        for mark in marks
    )
    grid = "".join(span("tick", mark) for mark in marks)
    peak = "" if display.peak is None else span("peak", range(display.peak, display.peak))
    yield '<table><colgroup><col class="names"><col></colgroup>'
    yield f'<thead><tr><th>{_("Halo type")}</th><th><div class="time">{axis}</div></th></tr></thead><tbody>'
    for name, found in zip(legend(display.scene()), bars(display).values(), strict=True):
        drawn = "".join(span(f"bar h{bar.brightness}", bar.minutes) for bar in found)
        yield f'<tr><th>{html_text(name)}</th><td><div class="time">{grid}{drawn}{peak}</div></td></tr>'
    yield "</tbody></table>"


def _figure(photo: FormPhoto) -> str:
    source = f"data:{escape(photo.media_type)};base64,{b64encode(photo.content).decode()}"
    image = f'<img alt="" src="{source}">' if photo.content else ""
    caption = photo.caption if len(photo.caption) <= _CAPTION else photo.caption[: _CAPTION - 1] + "…"
    return f"<figure>{image}<figcaption>{html_text(caption)}</figcaption></figure>"


def _sizes(display: Display, columns: int, has_photos: bool) -> dict[str, float]:
    """The type shrinks with the number of rows, so that even a great display stays on one page."""
    rows = len(bars(display)) + ceil(len(display.records) / columns) + 2
    longest = max(len(printable(key_line(record))) for record in display.records)
    highest, room = (
        (_ROW_ABOVE_PHOTOS, _ROOM - _LOWEST_PHOTO - _CAPTION_ROOM) if has_photos else (_ROW, _ROOM)
    )
    row = min(highest, room / rows)
    return {
        "row": row,
        "type": min(3.1, 0.85 * row),
        "key": min(2.5, 0.85 * row, _WIDTH / columns / longest / _LETTER_WIDTH),
        "photo": max(_LOWEST_PHOTO, min(_HIGHEST_PHOTO, _ROOM - rows * row - _CAPTION_ROOM)),
    }


def _key_lines(display: Display, columns: int) -> Iterator[str]:
    lines = [html_text(key_line(record)) for record in display.records]
    count = ceil(len(lines) / columns)
    for start in range(0, len(lines), count):
        column = "\n".join(lines[start : start + count])
        yield f'<div><pre class="head">{RULER}</pre>\n<pre>{column}</pre></div>'


def _page(display: Display, shown: Sequence[FormPhoto]) -> Iterator[str]:
    columns = max((1, 2), key=lambda count: _sizes(display, count, bool(shown))["key"])
    sizes = _sizes(display, columns, bool(shown))
    yield '<article style="{}">'.format(";".join(f"--{name}:{size:.2f}mm" for name, size in sizes.items()))
    title = _("Multiple display") if display.is_multiple else _("Halo display")
    yield f"<header><h1>{title}</h1><p>{html_text(date_of(display))}</p></header>"
    yield _facts(display)
    yield picture_as_svg(display)
    notes = (
        _("Towards the light, and the whole sky. Darker bars were brighter; orange is the picture's time."),
        *reservations(display.scene()),
    )
    yield tag("p", html_text(" ".join(notes)), "note")
    yield from _timeline(display)
    yield from ('<div class="lines">', *_key_lines(display, columns), "</div>")
    if shown:
        yield tag("div", "".join(map(_figure, shown[:_PHOTOS_A_PAGE])), "photos")
    if shown[_PHOTOS_A_PAGE:]:
        yield tag("p", html_text(_("The day has {count} photos in all.").format(count=len(shown))), "note")
    whose = _(
        "The layout of this form is halokey's own, not the AKM's. The picture is calculated from the lines."
    )
    yield f"<footer>{html_text(whose)}</footer></article>"


def printable_page(title: str, body: Iterable[str]) -> str:
    return html_file(title, _STYLE_SHEET, body)


def phenomenon_form(displays: Sequence[Display], shown: Sequence[FormPhoto] = ()) -> str:
    """The photos belong to the whole day, and stand on the page of its greatest display."""
    greatest = max(displays, key=lambda display: display.most_types, default=None)
    pages = (line for one in displays for line in _page(one, shown if one is greatest else ()))
    dates = ", ".join(dict.fromkeys(map(date_of, displays)))
    return printable_page(f"{_('Multiple display')}: {dates}", pages)


def form_with_photos(store: Store, displays: Sequence[Display]) -> str:
    """For the displays of one observer's day. Over SSH, only the captions show."""

    def on_form(photo: photos.Photo) -> FormPhoto:
        if store.actor.is_login:
            return FormPhoto(photo.caption or photo.name)
        return FormPhoto(photo.caption, photo.media_type, photos.content_of(store, photo))

    day = date_of_record(displays[0].first)
    attached = photos.of_day(store, displays[0].first.observer, day) if day else []
    return phenomenon_form(displays, [on_form(photo) for photo in attached])
