"""A made-up report: the people, places and timings are invented."""

from halokey.occultations.checked import check_reports

LINES = [
    "Place name     Musterdorf, Germany",
    "Email address  erika@example.org",
    "Representative Erika Muster",
    "Message        Made-up test data.",
    "",
    "TA  NED   25   125  + 131545.6  +51 2 3.4  84  210  M",
    "Tb  RAM    8    60  -  0 5 9.25 -334410.0  10   -4.5E",
    "",
    "OA  Erika Muster              erika@example.org",
    "Ob  Max Beispiel",
    "",
    "2022 3 91942 7.31 R   709BDD     EG G0.03 15.8F0.240T124  4AA",
    "    Clear step",
    "2022 514 3 659.8  S 93955 RB 0.3 US R0.2  2          21  12bb",
    "202211 8105912.5  U       DU     EE N0.5  1                Ab",
    "    G1217  842Near the umbra's edge",
    "202212 8 4 0 1.06 P  5003 RDG    EVAG0.04 1          33 -11bA",
]
SITE_A, OBSERVER_A, FIRST_EVENT = 5, 8, 11
REPORT = "\n".join(LINES) + "\n"


def changed(index, column, text):
    """The report with `text` typed over line `index` from `column` on, which counts from 1."""
    line = LINES[index].ljust(column)
    return with_line(index, line[: column - 1] + text + line[column - 1 + len(text) :])


def values_in(text, kind=None):
    """Of each line of one report that has no error, or of those of one kind."""
    (report,) = check_reports(text)
    assert all(problem.warning for row in report.rows for problem in row.problems)
    return [row.values for row in report.rows if kind in (None, row.line.kind)]


def with_line(index, line):
    return "\n".join([*LINES[:index], line, *LINES[index + 1 :]]) + "\n"


TIMING = "20261224193012.34 R   885 DD     EG G0.02 1          11   2AA"
CHRISTMAS = f"""\
Place name     Musterdorf, Germany
Email address  abc@example.org
Representative Demo Nord

TA  CED   20   200  + 13 4 5.0  +5228 7.0  84   45  M

OA  Demo Nord                 abc@example.org

{TIMING}
"""
