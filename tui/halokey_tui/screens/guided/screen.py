"""One question at a time, beside the sky that the answers make."""

import re
from functools import partial

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical

from halokey.displays.scenes import scene_around
from halokey.displays.wording import altitude_in_words
from halokey.entry.guide import DAY, STAGES, UNKNOWN, UNKNOWN_HALO, Choice, Guide, Step
from halokey.entry.signals import Outcome, Signal
from halokey.errors import HalokeyError
from halokey.halo import fields
from halokey.halo.observation import Observation
from halokey.halo.words import headline
from halokey.i18n import N_, _
from halokey.sky.scene import Scene
from halokey.sky.shapes import Halo
from halokey_tui import keys
from halokey_tui.dialogs.menu import choose
from halokey_tui.screens.browser.record_form import RecordForm
from halokey_tui.screens.sky.search import found
from halokey_tui.themes import ACCENT, DIM, LIT, STRONG, WARN
from halokey_tui.widgets.base_screen import BaseScreen
from halokey_tui.widgets.long_list import ROWS, LongList
from halokey_tui.widgets.menu import Item
from halokey_tui.widgets.questions import Ask
from halokey_tui.widgets.sky import SkyPicture
from halokey_tui.widgets.text import FittedText, joined, lines, text

_LONGEST_ANSWER = 80
_FEW_CHOICES = 14
_SAMPLE = Scene(20, tuple(map(Halo, (1, 2, 3, 5, 11))))
"""It fills the sky until the day is known."""
_ISO_DAY_BEGUN = re.compile(r"(19|20)[0-9]{2}(-[0-9]*)?")


class _Answer(Ask[str]):
    key: object = None
    """That of the step which is asked."""

    @property
    def figures(self) -> bool:
        """Where a hyphen may be meant, `-` does not erase."""
        is_date = self.key == DAY and _ISO_DAY_BEGUN.fullmatch(self.value)
        is_name = any(sign.isalpha() or sign == "°" for sign in self.value)
        return not (self.key is fields.REMARK or is_date or is_name)

    def check_consume_key(self, key: str, character: str | None) -> bool:
        is_command = key in (keys.SEARCH, keys.MORE) and not self.value and self.figures
        return not is_command and super().check_consume_key(key, character)


class GuidedScreen(BaseScreen[None]):
    BINDINGS = [
        Binding(keys.OPEN, "take", N_("Choose"), priority=True),
        Binding(keys.ADD, "move(1)", N_("Next choice"), priority=True),
        Binding("asterisk,pagedown", "turn(1)", N_("Next page"), priority=True),
        Binding("pageup", "turn(-1)"),
        Binding(keys.SEARCH, "unknown", N_("Unknown"), priority=True),
        Binding("minus,shift+tab", "previous", N_("Previous"), priority=True),
        Binding("up", "move(-1)", ROWS.description, group=ROWS, priority=True),
        Binding("down", "move(1)", ROWS.description, group=ROWS, priority=True),
    ]
    DEFAULT_CSS = """
    GuidedScreen {
        #so-far { height: 2; padding: 0 1; text-wrap: nowrap; text-overflow: ellipsis; }
        #asking { width: 1fr; max-width: 52; }
        #hint { min-height: 2; color: $text-muted; }
        _Answer { background: $panel; margin-bottom: 1; }
        LongList > .long-list--cursor {
            color: $block-cursor-foreground;
            background: $block-cursor-background;
            text-style: $block-cursor-text-style;
        }
        #beside { width: 1fr; }
        #sentence { height: 4; }
    }
    """

    _step: Step

    def __init__(self) -> None:
        super().__init__()
        self.title, self.sub_title = _("Guided entry"), self.session.fixed_in_words()
        self._rules = self.session.rules_context()
        self._guide = Guide(self._rules, self.session.fixed_observer, self.session.fixed_month)
        self._listed_for = ""
        self._saved: list[Observation] = []
        self._answer = _Answer("", str, limit=_LONGEST_ANSWER)
        self._answer.placeholder = _("type here")
        self._choices = LongList[Choice](
            lambda one, _width: joined(text(f"{one.code:>2} ", ACCENT), one.name)
        )
        self._choices.can_focus = False
        self._picture, self._sentence = SkyPicture(), FittedText(id="sentence")

    def compose(self) -> ComposeResult:
        yield from super().compose()
        yield FittedText(id="so-far")
        with Horizontal():
            with Vertical(id="asking", classes="panel"):
                yield FittedText(id="hint")
                yield self._answer
                yield self._choices
            with Vertical(id="beside", classes="panel"):
                yield self._picture
                yield self._sentence

    def explanation(self) -> str:
        return _(
            "Answer in everyday words, or type a number from the list; Enter takes the marked choice. "
            "The picture shows it for the real altitude of the Sun or Moon. Only the types that were "
            "possible then are offered, the commonest first. You see the whole record before it is saved."
        )

    def on_mount(self) -> None:
        self._ask()

    def _ask(self, earlier: Choice | None = None) -> None:
        step = self._guide.step
        assert step is not None
        self._step = step
        self._answer.key, self._answer.takes_zeros = step.key, step.key is fields.DURATION
        self._answer.value = ""
        self.query_one("#asking").border_title = text(step.question, STRONG)
        self.query_one("#hint", FittedText).update(step.hint)
        stages = (text(f" {_(stage)} ", LIT if stage == step.stage else DIM) for stage in STAGES)
        so_far = text(" " + " · ".join(self._guide.so_far()))
        self.query_one("#so-far", FittedText).update(lines([joined(*stages, separator="›"), so_far]))
        self._list()
        if earlier:
            choices = step.choices if earlier in step.choices else [earlier, *step.choices]
            self._choices.show(choices, choices.index(earlier))

    def _list(self) -> None:
        self._listed_for = self._answer.value
        self.refresh_bindings()
        step, typed = self._step, self._listed_for.strip()
        self._choices.empty = _('"{text}" is not in the list.').format(text=typed)
        if not typed:
            self._choices.show(step.choices, step.usual)
        elif step.read:
            parts = [one for one in step.choices if one.code.isdigit() and step.key != DAY]
            try:
                self._choices.show([step.read(typed), *parts])
            except HalokeyError as error:
                self._choices.empty = str(error)
                self._choices.show([])
        else:
            self._choices.show(found(step.choices, typed) + found(step.findable, typed))

    def on_input_changed(self) -> None:
        if self._answer.value != self._listed_for:
            self._list()

    def on_long_list_highlighted(self) -> None:
        choice = self._choices.current
        if self._step.key not in (fields.OBSERVER, DAY):
            record, altitude = self._guide.record(choice), self._guide.altitude(choice)
            title = altitude_in_words(record.source, altitude) if altitude else ""
            self._show_beside(title, self._scene(record), choice.sentence if choice else "")
        elif self._saved:
            self._show_beside("", self._scene(self._saved[-1]), headline(self._saved[-1]))
        else:
            welcome = _("A few questions, and no code to know. The picture follows your answers.")
            self._show_beside(_("An example"), _SAMPLE, welcome)

    def _scene(self, record: Observation) -> Scene:
        scene = scene_around(record, self._saved, self._rules.observers)
        return scene._replace(chosen=None) if record.halo == UNKNOWN_HALO else scene

    def _show_beside(self, title: str, scene: Scene, sentence: str) -> None:
        self.query_one("#beside").border_title = text(title)
        self._picture.show(scene)
        self._sentence.update(sentence)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "unknown":
            return any(choice.code == UNKNOWN for choice in self._step.choices)
        if action == "turn":
            return len(self._choices.items) > _FEW_CHOICES
        return action != "previous" or bool(self._guide.taken and not self._answer.value)

    def action_move(self, by: int) -> None:
        self._choices.move_to((self._choices.cursor + by) % max(1, len(self._choices.items)))

    def action_turn(self, by: int) -> None:
        if by > 0 and self._choices.cursor == len(self._choices.items) - 1:
            self._choices.move_to(0)
        else:
            self._choices.action_page(by)

    def action_unknown(self) -> None:
        self._take(next(choice for choice in self._step.choices if choice.code == UNKNOWN))

    def action_previous(self) -> None:
        self._ask(self._guide.go_back())

    def action_take(self) -> None:
        if self._answer.asks_to_leave:
            self.close()
        elif choice := self._choices.current:
            self._take(choice)
        else:
            reason = self._choices.empty
            if not self._step.read:  # The list comes back.
                self._answer.value = ""
                self._list()
            raise HalokeyError(reason)

    def _take(self, choice: Choice) -> None:
        self._guide.take(self._step, choice)
        if self._guide.step:
            self._ask()
            return
        # Whoever leaves the review comes back to the last question.
        record = self._guide.record()
        self._guide.go_back()
        self._review = RecordForm(_("Is this right? + saves it"), record, self._save)
        self.app.push_screen(self._review)

    def _save(self, record: Observation) -> None:
        signal = self.session.desk.save(record)
        if signal.field and signal.field.of(record) is None:  # The questions allow any "unknown".
            signal = Signal(Outcome.SAVED)
        if signal.bells:
            self.app.ring(signal.bells)
        self._saved.append(record)
        again = partial(self._begin_again, self._guide.taken[:])
        items = [
            Item(_("Another halo at the same time"), partial(again, same_time=True)),
            Item(_("A halo at another time"), partial(again, same_time=False)),
            Item(_("Done"), self.close),
        ]
        self._begin_again(self._guide.taken, same_time=False)
        self._review.close()
        note = signal.message
        if signal.outcome is Outcome.PARKED:
            note += " " + _("The line is parked on the entry screen.")
        title = _("Not saved yet") if signal.outcome in (Outcome.PARKED, Outcome.PENDING) else _("Saved")
        # From this screen, since the answer goes to whoever asked, and the review is closing.
        self.call_later(
            choose, self.app, title, items, lines(filter(None, (headline(record), text(note, WARN))))
        )

    def _begin_again(self, taken: list[tuple[Step, Choice]], *, same_time: bool) -> None:
        self._guide.taken = taken
        self._guide.begin_again(same_time=same_time)
        self._ask()
