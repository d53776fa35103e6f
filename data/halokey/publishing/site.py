"""A folder of linked pages: every month, every year, and an index."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from msgspec.structs import replace

from halokey.errors import HalokeyError
from halokey.halo.calendar import MONTH_NAMES, Month
from halokey.i18n import _
from halokey.output.html_form import html_text, page, tag
from halokey.publishing.editorials import Period
from halokey.publishing.pages import Publisher, public_section
from halokey.statistics.smoothing import USUAL_SMOOTHING
from halokey.store.store import Progress
from halokey.user_files import cannot_write, write_file

INDEX = "index.html"


def _link(period: Period | str, label: str) -> str:
    return f'<a href="{period}.html">{html_text(label)}</a>'


def _year_and_months(year: int, months: Iterable[Month]) -> list[str]:
    own = (_link(month, _(MONTH_NAMES[month.month])[:3]) for month in months if month.year == year)
    return [tag("b", _link(year, str(year))), *own]


def _navigation(year: int, years: Sequence[int], months: Iterable[Month]) -> str:
    place = years.index(year)
    links = [
        _link(Path(INDEX).stem, _("All years")),
        *(_link(earlier, f"‹ {earlier}") for earlier in years[:place][-1:]),
        *_year_and_months(year, months),
        *(_link(later, f"{later} ›") for later in years[place + 1 :][:1]),
    ]
    return tag("nav", " ".join(links))


def _index(publisher: Publisher, years: Sequence[int]) -> str:
    document = publisher.activity.document(USUAL_SMOOTHING)
    chart = replace(document.tables[0], title=document.title, rows=(), empty=" ".join(document.notes))
    rows = (tag("p", " ".join(_year_and_months(year, publisher.months)), "year") for year in reversed(years))
    return page(_("Halos over the years"), [public_section(chart, "halos"), tag("h2", _("All years")), *rows])


def write_site(publisher: Publisher, folder: Path, progress: Progress) -> Path:
    """Pages of the same names are replaced, and other files stay. Gives the index."""
    years = sorted({month.year for month in publisher.months})
    if not years:
        raise HalokeyError(_("There are no observations here."))
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise cannot_write(folder, error) from None
    periods: list[Period] = [*years, *publisher.months]
    for done, period in enumerate(periods):
        progress(done, len(periods))
        navigation = _navigation(period if isinstance(period, int) else period.year, years, publisher.months)
        write_file(folder / f"{period}.html", publisher.page(period, navigation).encode(errors="replace"))
    write_file(folder / INDEX, _index(publisher, years).encode(errors="replace"))
    return folder / INDEX
