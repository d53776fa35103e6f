"""What stands round every page: the title bar, the message line and the key bar."""

from contextlib import suppress

from halokey.errors import HalokeyError
from halokey.halo.calendar import now_cet
from halokey.i18n import _
from halokey_tui import keys
from halokey_tui.keys import Hint
from halokey_tui.page import Page
from halokey_tui.shell import Shell, Work
from halokey_tui.widgets.lines import Line, Role, block, fit, joined, spread, text, width_of, wrap

SMALLEST_WIDTH, SMALLEST_HEIGHT = 80, 24
_LONGEST_MESSAGE = 4
_GENERAL_HINTS = 3
"""More, help and back stay in the key bar: they lead to all the others."""
_SIGNS: dict[Role, str] = {"good": "✓ ", "warn": "! ", "bad": "✗ "}


def draw_frame(shell: Shell, width: int, height: int) -> list[Line]:
    if width < SMALLEST_WIDTH or height < SMALLEST_HEIGHT:
        message = _("This window is too small: {width}x{height}. halokey needs {columns}x{rows}.")
        sizes = {"width": width, "height": height, "columns": SMALLEST_WIDTH, "rows": SMALLEST_HEIGHT}
        return wrap(text(message.format(**sizes), "warn"), width)
    page, work = shell.page, shell.current_work
    body: list[Line] = []
    with shell.showing_errors():
        body = _progress(work, width - 2, height - 4) if work else page.draw(width - 2, height - 4)
    body = block(body, height - 3)
    if shell.message:
        content, role = shell.message
        shown = wrap(text(_SIGNS.get(role, "") + content, role), width - 2, indent=2)[:_LONGEST_MESSAGE]
        body[-len(shown) :] = shown
    hints = [Hint((keys.ESCAPE,), _("Stop"))] if work else page.hints() if page.is_busy else page_hints(page)
    return [
        _title_bar(shell, width),
        [],
        *([(" ", "plain"), *line] for line in body),
        _key_bar(hints, width, kept=0 if page.is_busy else _GENERAL_HINTS),
    ]


def page_hints(page: Page) -> list[Hint]:
    """Every key that works on the page now: its widget's, its actions' and the general ones."""
    hints = list(page.hints())
    taken = {key for hint in hints for key in hint.keys}
    for offered in (*page.actions(), *page.shell.general_actions(page)):
        free = tuple(
            key for key in offered.keys if key not in taken and not (page.takes_text and keys.is_text(key))
        )
        taken.update(free)
        if page.leaves_on_zeros and offered.keys == keys.BACK:
            hints += [keys.leave_text_hint(page.back_label())._replace(keys=free)]
        elif offered.keys == keys.BACK:
            hints += [Hint(free, page.back_label())] if free else []
        elif free:
            hints.append(Hint(free, offered.label, in_bar=offered.keys not in (keys.UNDO, keys.QUIT)))
    return hints


def _title_bar(shell: Shell, width: int) -> Line:
    name = _("halokey demo") if shell.session.demo else "halokey"
    page, work = shell.page, shell.current_work
    left: Line = [(f" {name} › ", "bar"), (work.title if work else page.title(), "bar-strong")]
    clock = _("{time} CET").format(time=now_cet().strftime("%H:%M"))
    status = clock
    with suppress(HalokeyError):  # The page says what is wrong with the store when it matters.
        status = " · ".join(filter(None, ("" if work else page.status(), clock)))
    return spread(left, fit(text(f"  {status} ", "bar"), min(len(status) + 3, width * 2 // 3)), width, "bar")


def _key_bar(hints: list[Hint], width: int, kept: int) -> Line:
    items: list[Line] = [
        [(hint.shown or keys.key_name(hint.keys[0]), "bar-strong"), (f" {hint.label}", "bar")]
        for hint in hints
        if hint.in_bar
    ]
    while len(items) > kept and sum(width_of(item) + 2 for item in items) > width:
        del items[-kept - 1]
    return fit([(" ", "bar"), *joined(items, ("  ", "bar"))], width, "bar")


def _progress(work: Work, width: int, height: int) -> list[Line]:
    lines: list[Line] = [*block([], height // 3), text(f"{work.title} …".center(width), "strong"), []]
    if work.total:
        length = min(50, width - 10)
        filled = length * work.done // work.total
        margin = " " * ((width - length) // 2)
        bar: Line = [(margin + "━" * filled, "accent"), ("─" * (length - filled), "dim")]
        lines.append([*bar, (f" {100 * work.done // work.total} %", "dim")])
    return lines
