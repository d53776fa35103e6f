"""Two stores, and made-up mails between them."""

from halokey.formats.containers import Input
from halokey.halo.calendar import Month
from halokey.halo.keyline import key_line
from halokey.months.clashes import open_clashes, settle
from halokey.months.receiving import accept, review
from halokey.months.reports import read_reports
from halokey.months.sending import draft_month, note_sent
from halokey.store import Actor, Store
from tests.store.made_up import additions, observer, sighting

MONTH = Month(2024, 1)
A, B, C, D, E = (
    sighting(day=day, hour=8 + day, halo=day, origin=1, duration=day, brightness=1) for day in range(1, 6)
)


def store_with(folder, *records):
    store = Store(folder)
    store.apply("import", additions(observer(), *records))
    return store


def login(store, number):
    return Store(store.folder, Actor(f"observer-{number:02}", number, lambda: True))


def send(store, **options):
    draft = draft_month(store, 6, MONTH, **options)
    note_sent(store, draft)
    return draft.content


def lines(*records, before=""):
    return "".join(f"{before}{key_line(record)}\n" for record in records).encode()


def report_in(content):
    (report,) = read_reports([Input("mail", lambda: content)])
    return report


def receive(store, content, *, all_the_same=False, scope=None):
    report = report_in(content)
    report.scope = scope or report.scope
    seen = review(store, report)
    if all_the_same or not seen.objections:
        accept(store, seen)
    return seen


def exchange(one, other):
    receive(other, send(one), all_the_same=True)
    receive(one, send(other), all_the_same=True)


def choose(store, choice):
    (clash,) = open_clashes(store)
    assert choice in clash.choices
    settle(store, clash, choice)


def held(store):
    return set(store.observations())
