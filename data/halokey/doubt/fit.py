"""Making `counts.json`: python -m halokey.doubt.fit ARCHIVE_FOLDER SLIPS.csv...

The folder holds the archive and its observers as files that `import` reads. A file of slips holds all
records of one year as CSV, each beside itself with one typing slip, in columns named `slipped KK` and so on.
"""

import csv
import io
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from math import exp
from operator import mul
from pathlib import Path

import msgspec

from halokey.doubt.habits import EARLIER_YEARS, Habits, Key, Notebook, count, others_of, recent_counts
from halokey.doubt.judge import by_year
from halokey.doubt.model import TABLE_FILE, Model, Table
from halokey.doubt.signs import SIGNS, Line, Trait, traits_of
from halokey.formats.reader import read_records
from halokey.halo.observation import Observation
from halokey.halo.observer import Observers

CREDIT = (
    "Counted from the halo observations of the Arbeitskreis Meteore (AKM), {first}-{last}, as published with "
    "Sirko Molau's HALOpy (MIT licence). The slips are simulated. Made by halokey.doubt.fit."
)
FALSE_ALARMS = 0.016
"""Of the true records, by their score. The decisive signs add a little to that."""
_GENERAL_YEARS = 12
_LINES_A_SLIP = 10
_SLIPPED = "slipped "
_STEPS = 25

Pair = tuple[Observation, Observation]
"""A true record, and the same with a slip."""


def read_archive(folder: Path) -> tuple[list[Observation], Observers]:
    files = [read_records(path.read_bytes(), path.name) for path in sorted(folder.glob("*.csv"))]
    observers = Observers(found.record for file in files for found in file.observers)
    return [found.record for file in files for found in file.observations], observers


def read_pairs(path: Path) -> list[Pair]:
    with path.open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    names = [name.removeprefix(_SLIPPED) for name in rows[0] if name.startswith(_SLIPPED)]

    def records(prefix: str) -> list[Observation]:
        text = io.StringIO()
        csv.writer(text).writerows([names, *([row[prefix + name] for name in names] for row in rows)])
        return [found.record for found in read_records(text.getvalue().encode(), path.name).observations]

    return list(zip(records(""), records(_SLIPPED), strict=True))


def with_slips(pairs: Sequence[Pair], first: int) -> list[Observation]:
    """The year with every tenth line slipped, from that one on."""
    return [pair[place % _LINES_A_SLIP == first] for place, pair in enumerate(pairs)]


def _slipped_traits(pairs: Sequence[Pair], observers: Observers) -> Iterator[tuple[list[Trait], set[Trait]]]:
    """For each pair the traits of the slipped line, and those of them that the slip made."""
    years = by_year([true for true, _slipped in pairs])

    def traits(record: Observation, true: Observation) -> list[Trait]:
        year = years.get((record.observer, record.year), [])
        day = [other for other in year if other.day == record.day and other.month == record.month]
        return traits_of(Line(record, others_of(true, day), observers))

    for true, slipped in pairs:
        after = traits(slipped, true)
        yield after, set(after) - set(traits(true, true))


def _counted_table(notebooks: list[Notebook], slips: list[tuple[list[Trait], set[Trait]]]) -> Table:
    true: Counter[Key] = Counter()
    for notebook in notebooks:
        true.update(notebook.counts)
    slipped: Counter[Key] = Counter(trait[:2] for traits, _made in slips for trait in traits)
    slipped.update(trait for _traits, made in slips for trait in made)
    keys = sorted({*slipped, *(key for key in true if true[key] > 1)}, key=repr)
    totals = [(*key, true[key], slipped[key]) for key in keys if len(key) == 2]
    values = [(*key, true[key], slipped[key]) for key in keys if len(key) == 3]
    years = [notebook.records[0].year for notebook in notebooks]
    credit = CREDIT.format(first=min(years), last=max(years))
    return Table(credit, 0, {sign.name: 0 for sign in SIGNS}, totals, values)


def _examples(
    year: list[Observation],
    made: dict[Observation, set[Trait]],
    earlier: dict[tuple[int, int], Notebook],
    observers: Observers,
    model: Model,
) -> Iterator[tuple[list[float], bool]]:
    """Each line's evidence as `Judge` would see it, and whether it has a slip."""
    for (observer, number), records in by_year(year).items():
        notebook, nothing = Notebook(records, observers), Notebook([], observers)
        before = [earlier.get((observer, number - age), nothing) for age in range(1, EARLIER_YEARS + 1)]
        recent = recent_counts([notebook, *before])
        for date, day in notebook.days.items():
            habits = Habits(recent, count(notebook.traits[date]))
            for record, traits in zip(day, notebook.traits[date], strict=True):
                own = made.get(record, set())
                yield [model.evidence(trait, habits, trait in own) for trait in traits], record in made


def _logistic_weights(rows: list[list[float]], labels: list[bool]) -> list[float]:
    """Logistic regression, one weight at a time by Newton's steps. No sign may speak for a line."""
    means = [sum(column) / len(rows) for column in zip(*rows, strict=True)]
    centred = [[row[place] - mean for row in rows] for place, mean in enumerate(means)]
    columns = [[1.0] * len(rows), *centred]
    squares = [list(map(mul, column, column)) for column in columns]
    weights, sums = [0.0] * len(columns), [0.0] * len(rows)
    for _step in range(_STEPS):
        for place, column in enumerate(columns):
            chances = [1 / (1 + exp(-value)) for value in sums]
            slope = sum(map(mul, column, labels)) - sum(map(mul, column, chances))
            bend = sum(map(mul, squares[place], [chance * (1 - chance) for chance in chances]))
            change = max(-0.3, min(0.3, slope / (bend + 1)))
            if place:
                change = max(change, -weights[place])
            weights[place] += change
            sums = [value + change * term for value, term in zip(sums, column, strict=True)]
    return weights[1:]


def fit(archive: list[Observation], observers: Observers, slip_years: Sequence[list[Pair]]) -> Table:
    last = max(record.year for record in archive)
    recent = by_year([record for record in archive if record.year > last - _GENERAL_YEARS])
    notebooks = {key: Notebook(records, observers) for key, records in recent.items()}
    slips = [list(_slipped_traits(pairs, observers)) for pairs in slip_years]
    # The weights are fitted as for a year to come: its own records are not among the general counts.
    fitted_years = {pairs[0][0].year for pairs in slip_years}
    general = [notebook for (_observer, year), notebook in notebooks.items() if year not in fitted_years]
    table = _counted_table(general, [slip for year in slips for slip in year])
    model = Model(table)
    examples: list[tuple[list[float], bool]] = []
    for pairs, of_year in zip(slip_years, slips, strict=True):
        for first in range(_LINES_A_SLIP):
            places = range(first, len(pairs), _LINES_A_SLIP)
            made = {pairs[place][1]: of_year[place][1] for place in places}
            # One time in five the observers are new, so that the weights serve them too.
            earlier = notebooks if first % 5 else {}
            examples += _examples(with_slips(pairs, first), made, earlier, observers, model)
    weights = _logistic_weights([row for row, _slip in examples], [slip for _row, slip in examples])
    weights = [round(weight, 3) for weight in weights]
    true_scores = sorted(sum(map(mul, weights, row)) for row, slip in examples if not slip)
    table.threshold = round(true_scores[int((1 - FALSE_ALARMS) * len(true_scores))], 3)
    table.weights = {sign.name: weight for sign, weight in zip(SIGNS, weights, strict=True)}
    return table


def main(archive: str, *slip_files: str) -> None:
    table = fit(*read_archive(Path(archive)), [read_pairs(Path(name)) for name in slip_files])
    TABLE_FILE.write_bytes(msgspec.json.encode(table).replace(b'],["', b'],\n["') + b"\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
