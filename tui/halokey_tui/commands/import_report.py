"""What `import` prints: the files, the counts, and then the problems by kind."""

from collections.abc import Iterator, Sequence
from typing import Any

from halokey.exchange.plan import Clash, ImportPlan
from halokey.exchange.problems import Problem, by_kind
from halokey.exchange.wording import contents_in_words, passed_over_in_words, tallies
from halokey.halo.observer import Observers
from halokey.i18n import _, ngettext
from halokey.text import printable

_CLASHES_SHOWN, _UNREADABLE_SHOWN, _SUSPICIOUS_SHOWN = 10, 10, 2
_LONGEST_TEXT = 200
_WIDTH = 76


def import_report(plan: ImportPlan, observers: Observers, outcome: str, *, in_full: bool) -> str:
    lines = [f"{contents.name}: {contents_in_words(contents)}" for contents in plan.files]
    lines += passed_over_in_words(plan, in_full=in_full)
    lines += _clashes(plan.clashes, observers, None if in_full else _CLASHES_SHOWN)
    lines += _problems(_("Unreadable"), plan.unreadable, None if in_full else _UNREADABLE_SHOWN)
    lines += _problems(_("Suspicious"), plan.suspicious, None if in_full else _SUSPICIOUS_SHOWN)
    counts = tallies(plan)
    column = max(len(tally.label) for tally in counts)
    lines += ["", *(f"{t.label:{column}} {t.number:7}  {t.meaning}".rstrip() for t in counts), ""]
    if any(not clash.take for clash in plan.clashes):
        lines.append(_("With --replace, the file's version wins each conflict."))
    # Each line stays one line, whatever a remark holds.
    return "".join(line.replace("\n", printable("\n")) + "\n" for line in (*lines, outcome))


def _more(total: int, most: int | None) -> list[str]:
    if most is None or total <= most:
        return []
    wording = ngettext(
        "and {count} more (--all lists it)", "and {count} more (--all lists them)", total - most
    )
    return ["  " + wording.format(count=total - most)]


def _problems(title: str, problems: Sequence[Problem], most: int | None) -> Iterator[str]:
    for kind in by_kind(problems):
        yield from ("", f"{title} ({len(kind.problems)}): {kind.title}")
        for problem in kind.problems[:most]:
            yield f"  {problem.place}: {problem.cause.removeprefix(kind.title).strip()}".rstrip(": ")
            if problem.text:
                yield f"    {problem.text[:_LONGEST_TEXT]}"
        yield from _more(len(kind.problems), most)


def _clashes(clashes: Sequence[Clash[Any]], observers: Observers, most: int | None) -> Iterator[str]:
    if not clashes:
        return
    # Late: the drawing needs a library that is slow to import.
    from halokey_tui.widgets.clash import clash_view

    for clash in clashes[:most]:
        yield from ("", f"{_('In conflict')}: {clash.incoming.place}")
        drawn = (line.rstrip() for line in clash_view(clash, observers, _WIDTH).plain.split("\n"))
        yield from (f"  {line}" for line in drawn if line)
    yield from _more(len(clashes), most)
