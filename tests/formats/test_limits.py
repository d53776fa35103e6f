"""Input at a limit is read; one step past it, the whole file is refused with the limit."""

import pytest

from halokey.exchange.plan import read_import
from halokey.formats import limits
from halokey.formats.containers import inputs_at
from halokey.formats.limits import LimitError
from halokey.formats.writers import write_observations
from halokey.store import Store
from tests.formats.made_up import EXAMPLE, KEY_LINE, PACKED, ROW, read
from tests.formats.test_mail import mail, zipped
from tests.formats.test_tables import workbook

LINE = f"{KEY_LINE}\n"


def nested(depth):
    return zipped({"a": nested(depth - 1)}) if depth else LINE.encode()


def padded(size):
    return LINE.ljust(size, "\n")


FILES = {
    "lines": ("MOST_LINES", 5, lambda n: LINE * n),
    "lines of several files": ("MOST_LINES", 5, lambda n: zipped({"a": LINE * 3, "b": LINE * (n - 3)})),
    "rows": ("MOST_LINES", 5, lambda n: workbook([[KEY_LINE]] * n)),
    "packed records": ("MOST_LINES", 5, lambda n: PACKED * n),
    "JSON records": ("MOST_LINES", 5, lambda n: write_observations([EXAMPLE] * n, "json").content),
    "unreadable rows": ("MOST_UNREADABLE", 5, lambda n: f"{ROW}\n" + f"{ROW[:40]}\n" * n),
    "files": ("MOST_FILES", 5, lambda n: zipped(dict.fromkeys(map(str, range(n)), LINE))),
    "mails": ("MOST_FILES", 5, lambda n: (b"From x\n" + mail(LINE).as_bytes()) * n),
    "nesting": ("DEEPEST_NESTING", limits.DEEPEST_NESTING, nested),
    "text": ("LARGEST_TEXT", 99, padded),
    "HTML": ("LARGEST_HTML", 99, lambda n: "<p>" + padded(n - 3)),
    "unpacked": ("LARGEST_UNPACKED", 199, lambda n: zipped({"a": padded(99), "b": padded(n - 99)})),
    "cells": ("MOST_CELLS", 5, lambda n: workbook([[KEY_LINE]], left=n - 1)),
    "a cell": ("LONGEST_LINE", 99, lambda n: workbook([[KEY_LINE.ljust(n, "x")]])),
    "shared text": (
        "LARGEST_TEXT",
        2 * 99,
        lambda n: workbook([[KEY_LINE.ljust(99, "x")]] * 2 + [["x" * (n - 198)]]),
    ),
}


@pytest.mark.parametrize("kind", FILES)
def test_at_and_past_a_limit(kind, monkeypatch):
    name, limit, file_of = FILES[kind]
    monkeypatch.setattr(limits, name, limit)
    assert read(file_of(limit)).observations
    with pytest.raises(LimitError, match=r"more than|larger than"):
        read(file_of(limit + 1))


@pytest.mark.parametrize("name", ["MOST_FILES", "MOST_RECORDS"])
def test_a_folder_at_and_past_a_limit(name, tmp_path, monkeypatch):
    folder = tmp_path / "in"
    folder.mkdir()
    monkeypatch.setattr(limits, name, 2)
    for number in range(2):
        (folder / f"{number}.hal").write_bytes(PACKED)
    assert len(read_import(Store(), inputs_at(folder)).files) == 2
    (folder / "2.hal").write_bytes(PACKED)
    with pytest.raises(LimitError, match="more than 2"):
        read_import(Store(), inputs_at(folder))
