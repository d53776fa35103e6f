"""What every page is: some state, a way to draw it, and the keys that change it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Protocol, TypeVar

from halokey.i18n import _
from halokey.store.store import Progress
from halokey_tui.keys import Hint
from halokey_tui.session import Session
from halokey_tui.widgets.lines import Line, Role

if TYPE_CHECKING:
    from halokey_tui.shell import Shell

Result = TypeVar("Result")
Method = TypeVar("Method", bound=Callable[[Any], None])


class Focusable(Protocol):
    """A widget that gets the keys before its page's actions do."""

    takes_text: bool

    def take_key(self, key: str) -> bool: ...

    def hints(self) -> list[Hint]: ...


@dataclass(frozen=True)
class Action:
    label: str
    """Translated."""
    keys: tuple[str, ...]
    run: Callable[[], None]


def action(
    label: str, keys: tuple[str, ...] = (), when: Callable[[Any], object] | None = None
) -> Callable[[Method], Method]:
    """Offer a method in the key bar, the help and the `*` menu; without keys, in that menu alone.

    `label` is marked with `N_`. `when` gets the page, and says whether the action is on offer now.
    """

    def mark(method: Method) -> Method:
        method.__dict__["action"] = label, keys, when
        return method

    return mark


class Page:
    """The shell draws the top page anew after every key, so a page only ever changes its state.

    A `HalokeyError` from any of its methods is shown as a message.
    """

    shell: "Shell"
    focus: Focusable | None = None

    @property
    def session(self) -> Session:
        """There from `opened` on."""
        return self.shell.session

    def title(self) -> str:
        raise NotImplementedError

    def draw(self, width: int, height: int) -> list[Line]:
        raise NotImplementedError

    def status(self) -> str:
        """A few words for the title bar, such as a count."""
        return ""

    def explanation(self) -> list[str]:
        """Paragraphs that the help shows above the keys."""
        return []

    def more_help(self, width: int) -> list[Line]:
        """Lines that the help shows below the keys."""
        return []

    def opened(self) -> None:
        """Called once, before the first `draw`. If it raises, the page does not open."""

    def resumed(self) -> None:
        """The page above has closed."""

    def closed(self) -> None:
        """The page is gone, or the program is ending."""

    def store_changed(self) -> None:
        """Anyone, here or elsewhere, has changed the store since this page last heard."""

    @property
    def takes_text(self) -> bool:
        """Whether printable keys are text here, so that only named keys reach the actions."""
        return self.focus is not None and self.focus.takes_text

    @property
    def leaves_on_zeros(self) -> bool:
        """Whether `00` and Enter goes back just now."""
        return self.takes_text

    @property
    def is_busy(self) -> bool:
        """Whether the user is in the middle of something, so that the key bar shows `hints` alone."""
        return False

    def take_key(self, key: str) -> bool:
        """Return False to leave the key to the actions."""
        return self.focus is not None and self.focus.take_key(key)

    def take_paste(self, pasted: str) -> None:
        if self.takes_text:
            for character in " ".join(pasted.split()):
                self.take_key(character)

    def go_back(self) -> None:
        """What the back key does."""
        self.close()

    def back_label(self) -> str:
        return _("Back")

    def hints(self) -> list[Hint]:
        """The keys that `take_key` takes."""
        return self.focus.hints() if self.focus else []

    def actions(self) -> list[Action]:
        marked = {
            name: member.action
            for kind in reversed(type(self).__mro__)
            for name, member in vars(kind).items()
            if hasattr(member, "action")
        }
        return [
            Action(_(label), keys, getattr(self, name))
            for name, (label, keys, when) in marked.items()
            if when is None or when(self)
        ]

    def open(self, page: "Page") -> None:
        self.shell.open(page)

    def close(self) -> None:
        self.shell.close(self)

    def replace(self, page: "Page") -> None:
        """Open `page` so that going back from it skips this one."""
        self.shell.open(page)
        self.shell.close(self)

    def say(self, message: str, role: Role = "good") -> None:
        """Show a message until the next key."""
        self.shell.say(message, role)

    def work(self, title: str, job: Callable[[Progress], Result], done: Callable[[Result], None]) -> None:
        """Run `job` in a thread behind a progress bar, then `done`. Keys typed meanwhile wait their turn."""
        self.shell.work(title, job, done)
