"""What the commands share: the session, input, output and exit status.

A command returns its exit status (`None` is 0), or raises `HalokeyError` if it could not be done.
"""

import sys
from collections.abc import Callable, Collection, Iterable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from halokey.errors import HalokeyError
from halokey.i18n import _
from halokey.store import Store
from halokey.store.layout import refuse_own_file
from halokey.text import printable
from halokey.user_files import read_file, read_stream, write_file
from halokey_tui.session import Session

if TYPE_CHECKING:
    from halokey.formats.containers import Input

EXIT_PROBLEMS = 1
EXIT_FAILED = 2
STANDARD_STREAM = "-"
_CLOSING_MILLISECONDS = 200
_FORMAT_OF_ENDING = {".htm": "html", **{f".{name}": name for name in ("csv", "html", "json", "md", "xlsx")}}
_NEVER_WRITTEN = (".beo", ".doc", ".docx", ".hal", ".ods", ".odt", ".pdf", ".png", ".svg", ".xls")
Command = TypeVar("Command", bound=Callable[..., Any])


def existing_session(ctx: click.Context) -> Session | None:
    return ctx.find_root().find_object(Session)


def session() -> Session:
    """The session of this run. Opening it sets the user's language."""
    root = click.get_current_context().find_root()
    found = existing_session(root) or Session(Store())
    root.obj = found
    return found


def tell(message: str) -> None:
    """A message for the person, on standard error."""
    click.echo(printable(message, keep="\n"), err=True)


def _is_remote() -> bool:
    current = existing_session(click.get_current_context())
    return current is not None and current.remote


def local_path(name: str) -> Path:
    if _is_remote():
        raise HalokeyError(
            _("Over SSH, files travel on standard input and output only: write - for the file.")
        )
    return Path(name)


def read_input(name: str) -> bytes:
    """A file's content, or that of standard input for `-`."""
    if name != STANDARD_STREAM:
        return read_file(local_path(name))
    content = read_stream(sys.stdin.buffer, input_name(name))
    if _is_remote() and _line_has_dropped():
        raise HalokeyError(_("The connection broke before the file was complete. Nothing was changed."))
    return content


def _line_has_dropped() -> bool:
    """A dropped line looks like the end of the input, except that sshd closes the output too."""
    import select

    if sys.platform == "win32":
        return False
    try:
        watch = select.poll()
        watch.register(sys.stdout, 0)  # Errors and hang-ups are always reported.
    except OSError:
        return False
    return bool(watch.poll(_CLOSING_MILLISECONDS))


def input_name(name: str) -> str:
    return _("standard input") if name == STANDARD_STREAM else name


def files_argument(*, required: bool = True) -> Callable[[Command], Command]:
    """`files`. Windows' shells leave a pattern such as `*.csv` to the program."""

    def expanded(ctx: click.Context, argument: click.Parameter, names: tuple[str, ...]) -> tuple[str, ...]:
        if sys.platform != "win32" or _is_remote():
            return names
        return tuple(match for name in names for match in _matches(name))

    metavar = "FILE..." if required else "[FILE]..."
    return click.argument("files", nargs=-1, required=required, metavar=metavar, callback=expanded)


def _matches(pattern: str) -> list[str]:
    """A pattern that fits nothing stays, so that reading it says so. On Windows, [ is a plain letter."""
    import glob

    return sorted(glob.glob(pattern.replace("[", "[[]"))) or [pattern]  # noqa: PTH207 - it may be absolute


def inputs_of(names: Iterable[str]) -> list["Input"]:
    """The named files, and all those in the named folders."""
    from halokey.formats.containers import Input, inputs_at

    inputs = []
    for name in names:
        if name == STANDARD_STREAM:
            inputs.append(Input(input_name(name), partial(read_input, name)))
        else:
            inputs += inputs_at(local_path(name))
    return inputs


def encoding_option(command: Command) -> Command:
    """`encoding`: Python's name for it, or `None`."""

    def checked(ctx: click.Context, option: click.Parameter, name: str | None) -> str | None:
        from halokey.formats.plain_text import known_encoding

        return None if name is None else known_encoding(name)

    explanation = _("The encoding of the text, such as cp1250. By default it is told by the content.")
    return click.option("--encoding", metavar="NAME", help=explanation, callback=checked)(command)


def output_option(command: Command) -> Command:
    def refuse_before_the_work(ctx: click.Context, option: click.Parameter, name: str) -> str:
        if name != STANDARD_STREAM:
            local_path(name)
        return name

    explanation = _("Write to this file instead of standard output.")
    return click.option(
        "-o",
        "--output",
        default=STANDARD_STREAM,
        metavar="FILE",
        help=explanation,
        callback=refuse_before_the_work,
    )(command)


def format_option(formats: Collection[str]) -> Callable[[Command], Command]:
    """For a command whose usual format is text."""
    explanation = _("By default that of the file's ending, or else text.")
    return click.option("--format", "form", type=click.Choice(list(formats)), help=explanation)


def format_for(chosen: str | None, output: str, formats: Collection[str], usual: str) -> str:
    """The chosen format, or else the one that the file's name promises. A false promise is refused."""
    ending = Path(output).suffix.lower()
    promised = "key" if ending == ".txt" and "key" in formats else _FORMAT_OF_ENDING.get(ending, usual)
    if not chosen and (promised not in formats or ending in _NEVER_WRITTEN):
        message = _(
            "This cannot be written as {ending}. Choose another name, or --format with one of: {formats}."
        )
        raise HalokeyError(message.format(ending=ending, formats=", ".join(formats)))
    return chosen or promised


def where_option(explanation: str) -> Callable[[Command], Command]:
    """Given twice, both must hold."""

    def joined(ctx: click.Context, option: click.Parameter, queries: tuple[str, ...]) -> str | None:
        return " ".join(queries) if queries else None

    return click.option("--where", multiple=True, callback=joined, metavar="QUERY", help=explanation)


def write_output(result: str | bytes, name: str = STANDARD_STREAM, *, encoding: str | None = "utf-8") -> None:
    """Files and pipes get the result unchanged; a terminal gets it made harmless.

    `encoding` is that of a result in bytes, or `None` if it is not text at all.
    """
    content = result.encode(errors="replace") if isinstance(result, str) else result
    if name != STANDARD_STREAM:
        refuse_own_file(session().store.folder, local_path(name))
        write_file(Path(name), content)
    elif not sys.stdout.isatty():
        _write_to_pipe(content)
    elif encoding is None:
        raise HalokeyError(
            _("This format is not for a terminal. Name a file with -o, or redirect the output.")
        )
    else:
        text = content.decode(encoding, errors="replace").removeprefix("\ufeff").replace("\r\n", "\n")
        shown = printable(text, keep="\n")
        click.echo(shown.encode(sys.stdout.encoding, errors="replace").decode(sys.stdout.encoding), nl=False)


def _write_to_pipe(content: bytes) -> None:
    try:
        sys.stdout.buffer.write(content)
        sys.stdout.buffer.flush()
    except BrokenPipeError:
        raise  # As after `| head`: click ends quietly.
    except OSError as error:
        raise HalokeyError(
            _("The output could not be written: {cause}.").format(cause=error.strerror)
        ) from None
