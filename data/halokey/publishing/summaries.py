"""The statistics of a month and of a year, from a store."""

from msgspec.structs import replace

from halokey.halo.calendar import Month
from halokey.months.states import who_reported
from halokey.output import Document
from halokey.statistics.annual import AnnualStatistics
from halokey.statistics.annual_review import review_tables
from halokey.statistics.annual_tables import annual_document
from halokey.statistics.monthly import MonthlyStatistics
from halokey.statistics.monthly_tables import monthly_document
from halokey.store import Store


def monthly_summary(store: Store, month: Month, *, active_only: bool) -> Document:
    records, reported = store.observations(years=[month.year], ordered=False), who_reported(store, month)
    return monthly_document(
        MonthlyStatistics(month, records, store.observers(), active_only=active_only, reported=reported)
    )


def reviewed_year(statistics: AnnualStatistics, year_before: AnnualStatistics) -> Document:
    document = annual_document(statistics)
    if document.nothing:
        return document
    return replace(document, tables=[*review_tables(statistics, year_before), *document.tables])


def annual_summary(store: Store, year: int, *, active_only: bool) -> Document:
    records = store.observations(years=[year - 1, year], ordered=False)
    this, before = (
        AnnualStatistics(one, records, store.observers(), active_only=active_only) for one in (year, year - 1)
    )
    return reviewed_year(this, before)
