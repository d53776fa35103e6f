"""Every field of a record in words, to correct or review it."""

from collections.abc import Callable
from typing import Any

from msgspec.structs import replace
from textual.content import Content

from halokey.entry.line.draft import Draft, Surroundings, values_of
from halokey.entry.line.settling import checked_again, field_name, table_values
from halokey.errors import HalokeyError
from halokey.halo import fields as f
from halokey.halo.bulk_change import Values, read_new_value
from halokey.halo.codes import NO_PRECIPITATION
from halokey.halo.fields import Field
from halokey.halo.findings import blocking_faults, check_record
from halokey.halo.observation import Observation
from halokey.halo.observer import Observers
from halokey.halo.query.parameters import FIELDS_OF, TIME
from halokey.halo.query.values import read_day
from halokey.halo.remarks import REMARK_LENGTH
from halokey.halo.words import time_in_words, value_in_words
from halokey.i18n import _
from halokey_tui.dialogs.form import FormDialog
from halokey_tui.widgets.options import Option
from halokey_tui.widgets.questions import Ask, Pick
from halokey_tui.widgets.records import finding_lines, marked_key_line
from halokey_tui.widgets.text import FittedText, lines

_UNKNOWN = "."
_DATE = (f.YEAR, f.MONTH, f.DAY)


class _Code(Pick[Any]):
    def __init__(self, field: Field, value: int | None, around: Surroundings) -> None:
        observers = around.context.observers
        values = (value, *observers.numbers) if field is f.OBSERVER else (*table_values(field, around), value)
        options = [
            Option(one, self._words(field, one, observers), self._code(field, one))
            for one in dict.fromkeys(values)
            if one is not None or not field.required
        ]
        super().__init__(field_name(field), options, value)
        self.takes_zeros = field in (f.DURATION, f.PRECIPITATION)

    @staticmethod
    def _words(field: Field, value: int | None, observers: Observers) -> str:
        """An amount is set off from its code, or 12 and 2 h would read as one."""
        name = value_in_words(field, value, observers)
        return f"= {name}" if field not in (f.OBSERVER, f.HALO) and name[:1].isdigit() else name

    @staticmethod
    def _code(field: Field, value: int | None) -> str:
        """The key's slashes would turn to the next choice."""
        return (
            _UNKNOWN if value is None else str(value) if value == NO_PRECIPITATION else field.figures(value)
        )

    def validate_value(self, value: str) -> str:
        return _UNKNOWN if value == "," else value


def _date(typed: str, year: int) -> Values:
    return dict(zip(_DATE, read_day(typed, year), strict=True))


def _time(typed: str) -> Values:
    return read_new_value(TIME, "?" if typed in ("", _UNKNOWN, ",") else typed.replace(",", "."))


def _sectors(typed: str) -> Values:
    parameter = next(one for one, fields in FIELDS_OF.items() if fields == (f.SECTORS,))
    return read_new_value(parameter, "?" if typed in ("", _UNKNOWN, ",") else typed)


class RecordForm(FormDialog):
    """Gives `done` the record once no rule refuses it. Closing is left to `done`."""

    DEFAULT_CSS = """
    RecordForm > #box, RecordForm.-tall > #box {
        margin: 0 0 1 0;
    }

    RecordForm.-tall Form #questions {
        max-height: 21;
    }

    RecordForm Form Choices {
        max-height: 20vh;
    }
    """

    def __init__(
        self,
        title: str,
        record: Observation,
        done: Callable[[Observation], object],
        *,
        original: Observation | None = None,
    ) -> None:
        self._answers = self.record = record
        stored = values_of(original) if original else {}
        self._around = Surroundings(self.session.rules_context(), previous=stored, original=original)
        self._done = done
        self._questions = {field: question for fields, question in self._all(record) for field in fields}
        super().__init__(
            title, list(dict.fromkeys(self._questions.values())), self._finish, self._line, stays=True
        )
        self._fill_in()

    def _all(self, record: Observation) -> list[tuple[tuple[Field, ...], Ask[Any]]]:
        def typed(
            label: str, shown: str, parse: Callable[[str], Values], fields: tuple[Field, ...], hint: str
        ) -> tuple[tuple[Field, ...], Ask[Any]]:
            def read(text: str) -> Values:
                """What is left alone stays exactly as it is, however faulty."""
                return {field: field.of(record) for field in fields} if text == shown.strip() else parse(text)

            limit, is_text = max(REMARK_LENGTH, len(shown)), fields[0] in (f.SECTORS, f.REMARK)
            return fields, Ask(label, read, shown, hint=hint, figures=not is_text, limit=limit)

        day = f"{record.day}.{record.month}.{record.year}"
        texts = [
            typed(_("Date"), day, lambda text: _date(text, record.year), _DATE, "31.1.2024, 31/1/24, 31.1."),
            typed(
                _(TIME.title),
                time_in_words(record),
                _time,
                FIELDS_OF[TIME],
                _("0830 or 8:30. A lone . is unknown."),
            ),
            typed(
                _(f.SECTORS.title),
                record.sectors,
                _sectors,
                (f.SECTORS,),
                _("c-d-e/h, or 35/8 on the keypad"),
            ),
            typed(_(f.REMARK.title), record.remark, lambda text: {f.REMARK: text}, (f.REMARK,), ""),
        ]
        coded = [field for field in f.FIELDS if not any(field in fields for fields, _question in texts)]
        codes = [((field,), _Code(field, field.of(record), self._around)) for field in coded]
        return sorted([*texts, *codes], key=lambda pair: f.FIELDS.index(pair[0][0]))

    def _line(self, width: int) -> Content:
        original, findings = self._around.original, check_record(self.record, self._around.context)
        changed = f.differing_fields(original, self.record) if original else []
        line = marked_key_line(self.record, changed).truncate(width, ellipsis=True)
        return lines([line, *finding_lines(findings[:2], width)])

    def _fill_in(self) -> None:
        draft = checked_again(Draft(values_of(self._answers)), f.FIELDS, self._around)
        self.record = replace(self._answers, **{field.name: draft.values[field] for field in draft.filled})
        self.form.ask_only([one for field, one in self._questions.items() if field not in draft.filled])

    def answered(self, question: Ask[Any]) -> None:
        field = next(field for field, one in self._questions.items() if one is question)
        values = {field: question.answer} if isinstance(question, Pick) else question.answer
        answers = replace(self._answers, **{field.name: value for field, value in values.items()})
        if answers != self._answers:
            self._answers = answers
            self._fill_in()
            self.query_one("#intro", FittedText).update(self._line)

    def _finish(self) -> None:
        for fault in blocking_faults(self.record, self._around.context, self._around.original):
            if (question := self._questions[fault.field]) in self.form.questions:
                self.form.go_to(question)
            raise HalokeyError(fault.message)
        self._done(self.record)
