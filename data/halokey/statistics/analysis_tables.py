"""An analysis set out as a table."""

from msgspec.structs import replace

from halokey.i18n import N_, _
from halokey.output import Chart, Column, Document, Series, Table, json_table
from halokey.output.model import Cell
from halokey.statistics.analysis import Analysis, Base, Counts
from halokey.statistics.counted import percent
from halokey.statistics.dimensions import Axis
from halokey.statistics.shared_tables import ONE_DECIMAL

_NAME = "analysis"
_BASES: dict[Base, str] = {
    "total": N_("Percent of the total"),
    "row": N_("Percent of the row"),
    "column": N_("Percent of the column"),
}


def axis_title(axis: Axis) -> str:
    return f"{_(axis.dimension.title)} {axis.range_text}".strip()


def analysis_title(counts: Counts) -> str:
    return " × ".join(map(axis_title, counts.axes))


def _heads(counts: Counts, values: list[int]) -> tuple[list[Column], list[list[Cell]]]:
    """The columns that name the rows: the code, and its meaning if it has one."""
    dimension = counts.axes[0].dimension
    columns = [Column("code", dimension.letters, right=True), Column("meaning", _(dimension.title))]
    rows: list[list[Cell]] = [[dimension.label(v), dimension.meaning(v, counts.observers)] for v in values]
    kept = 2 if any(meaning for _label, meaning in rows) else 1
    return columns[:kept], [row[:kept] for row in rows]


def _sum_head(heads: list[Column]) -> list[Cell]:
    return [*[None] * (len(heads) - 1), _("Sum")]


def analysis_chart(counts: Counts, analysis: Analysis) -> Chart:
    """Of an analysis by one parameter."""
    dimension, base = counts.axes[0].dimension, analysis.percent
    values = counts.values(0, hide_empty=analysis.hide_empty)
    heights = [counts.percent((value,), base) if base else counts.cells[value,] for value in values]
    labels = [dimension.label(value) for value in values]
    return Chart(
        analysis.chart, labels, [Series("", heights)], _(dimension.title), "%" if base else _("Observations")
    )


def _by_one(counts: Counts, analysis: Analysis) -> Table:
    values, base = counts.values(0, hide_empty=analysis.hide_empty), analysis.percent or "total"
    columns, heads = _heads(counts, values)
    shares = [counts.percent((value,), base) for value in values]
    return Table(
        _NAME,
        "",
        [*columns, Column("count", _("Count")), Column("percent", "%", ONE_DECIMAL)],
        [[*head, counts.cells[v,], share] for head, v, share in zip(heads, values, shares, strict=True)],
        totals=[[*_sum_head(columns), counts.cells.total(), sum(shares)]],
        chart=analysis_chart(counts, analysis),
        side_by_side=4 if len(columns) == 1 else 2,
    )


def cross_table(counts: Counts, analysis: Analysis) -> Table:
    down, across = (counts.values(side, hide_empty=analysis.hide_empty) for side in (0, 1))
    columns, heads = _heads(counts, down)
    second, base, everything = counts.axes[1].dimension, analysis.percent, counts.cells.total()

    def cell(first: int, other: int) -> float:
        return counts.percent((first, other), base) if base else counts.cells[first, other]

    def margin(count: int, own: Base | None) -> float:
        """In percent, each row or column is 100 of itself, and has its share of the sum of all."""
        if base is None:
            return count
        return percent(count, counts.total if base == "total" else count if base == own else everything)

    named = (value for value in across if counts.sums[1][value] and second.meaning(value, counts.observers))
    key = "; ".join(counts.in_words(1, value) for value in named)
    note = _("Columns: {parameter}.").format(parameter=f"{_(second.title)} ({second.letters})")
    return Table(
        _NAME,
        "",
        [
            *columns,
            *(Column(str(value), second.label(value), ONE_DECIMAL) for value in across),
            Column("sum", _("Sum"), ONE_DECIMAL),
        ],
        [
            [*head, *(cell(first, other) for other in across), margin(counts.sums[0][first], "row")]
            for head, first in zip(heads, down, strict=True)
        ],
        totals=[
            [
                *_sum_head(columns),
                *(margin(counts.sums[1][v], "column") for v in across),
                margin(everything, None),
            ]
        ],
        notes=[f"{note} {key}".strip()],
        keys=len(columns),
        heat=range(len(columns), len(columns) + len(across)),
    )


def _json(counts: Counts, base: Base) -> dict[str, object]:
    dimensions, places = [axis.dimension for axis in counts.axes], sorted(counts.cells)
    rows = (
        [
            *(dimension.code(value) for dimension, value in zip(dimensions, place, strict=True)),
            counts.cells[place],
        ]
        for place in places
    )
    table = json_table(
        [*(dimension.letters for dimension in dimensions), "count"],
        rows,
        total=counts.total,
        percent_of=base,
        percent=[round(counts.percent(place, base), 1) for place in places],
    )
    return {_NAME: table}


def analysis_notes(counts: Counts, analysis: Analysis) -> list[str]:
    notes = [_("Observations counted: {count}.").format(count=counts.total)]
    if dropped := counts.selected - counts.total:
        notes.append(_("Without a value in the range: {count}.").format(count=dropped))
    if counts.cells.total() > counts.total:
        notes.append(_("Some count more than once, so the sum is larger."))
    if len(counts.months) > 1:
        notes.append(_("The days of several months are added up; date=2024-01 selects one."))
    if analysis.percent and len(counts.axes) > 1:
        notes.append(_(_BASES[analysis.percent]) + ".")
    selection = [_("Selection: {query}").format(query=analysis.where)] if analysis.where else []
    return [*selection, " ".join(notes)]


def nothing_counted(counts: Counts) -> str:
    if counts.selected:
        return _("None of the selected observations has a value in the range.")
    return _("No observation is selected, so there is nothing to count.")


def analysis_document(counts: Counts, analysis: Analysis) -> Document:
    nothing = "" if counts.total else nothing_counted(counts)
    if nothing:
        columns = [Column(axis.dimension.name, axis.dimension.letters) for axis in counts.axes]
        table = Table(_NAME, "", columns, [], empty=nothing)
    else:
        table = (_by_one if len(counts.axes) == 1 else cross_table)(counts, analysis)
    return Document(
        _("Analysis: {parameters}").format(parameters=analysis_title(counts)),
        [replace(table, json=_json(counts, analysis.percent or "total"))],
        analysis_notes(counts, analysis),
        json={"kind": "analysis", "parameters": analysis.parameters, "where": analysis.where},
        nothing=nothing,
    )
