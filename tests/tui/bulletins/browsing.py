"""What the tests of the coded reports' screens share."""

import re

from halokey.decoding.shelf import Shelf
from halokey_tui.screens.bulletins.browser import ReportsScreen
from tests.decoding.made_up import found_in
from tests.driving import User


def browsing(*texts, year=None, **options):
    everything = found_in(*texts, year=year)
    documents = list(dict.fromkeys(found.document for found in everything))
    return User(lambda app: ReportsScreen(Shelf(documents, everything, year)), **options)


def current(user):
    """The row under the cursor of the list that has the focus."""
    rows = user.page.focused
    with user.app._context():
        return " ".join(rows._words(rows.cursor).plain.split())


def choose(user, label):
    """From the menu under *."""
    return pick(user.type("*"), label)


def pick(user, label):
    if label not in user.words:
        user.type("9")
    return user.type(re.search(rf"(\d) {label}", user.words)[1])
