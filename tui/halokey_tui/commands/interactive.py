"""The commands that open screens."""

import click

from halokey.halo.calendar import Month
from halokey.halo.fields import parse_observer
from halokey.i18n import _
from halokey_tui.commands.common import session
from halokey_tui.launch import launch


@click.command(help=_("Go straight to the entry line."))
@click.option("--observer", metavar="KK", help=_("Fix the observer."))
@click.option("--month", metavar="YYYY-MM", help=_("Fix the month."))
def enter(observer: str | None, month: str | None) -> None:
    current = session()
    if observer is not None:
        current.override_settings(observer=parse_observer(observer))
    if month is not None:
        current.override_settings(month=Month.parse(month))
    launch(current, at_entry=True)


@click.command(help=_("Try everything on made-up data, in a temporary store."))
def demo() -> None:
    from halokey_tui.demo import demo_session

    with demo_session(session().settings) as made_up:
        launch(made_up)
