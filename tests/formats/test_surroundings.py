"""What stands around a key line never becomes data, in a file or in pasted text."""

import pytest
from hypothesis import given
from msgspec.structs import replace

from halokey.formats.keylines import read_key_lines
from halokey.formats.writers import write_observations
from halokey.halo.keyline import key_line
from tests.formats.made_up import EXAMPLE, KEY_LINE, observations, read, records_of

RECORDS = [
    replace(EXAMPLE, day=1, sectors="a-b-c/e-f", remark="kA; Phänomen 10|05 *"),
    replace(EXAMPLE, day=2, front=None, precipitation=None, sectors="", remark=""),
    replace(
        EXAMPLE, day=3, front=None, precipitation=99, halo=10, upper_pillar=12, sectors="", remark='"Süd"'
    ),
    replace(EXAMPLE, day=4, precipitation=None, remark=""),
    replace(EXAMPLE, day=5, front=None, sectors="", remark="g Fulda"),
]
LINES = [key_line(record) for record in RECORDS]


def each(form, joint="\n"):
    return joint.join(form.format(line) for line in LINES)


def cells_of(line):
    return [*(line[start : start + 5].strip() for start in range(0, 42, 6)), line[42:57].strip(), line[58:]]


def rows(form, joint):
    return "\n".join(form.format(joint.join(cells_of(line))) for line in LINES)


def doubled(text):
    return '"' + text.replace('"', '""') + '"'


TEXTS = {
    "double frame": "╔" + "═" * 120 + "╗\n" + each("║ {:118} ║") + "\n║ Hauptbeobachtungsort: Adorf ║\n",
    "tight frame": each("│{}│"),
    "frame with a scroll bar": each("┃ {:90}┃ ▐"),
    "quoted frame": each("> ║ {:118} ║"),
    "frame in the wrong code page": each("º {:118} º"),
    "frame encoded twice": each("â•‘ {:118} â•‘"),
    "selected from inside a frame": each("║ {:118} ║").removeprefix("║ "),
    "bars": "+---+\n" + each("| {:118} |") + "\n+---+",
    "only the right of a frame": each("{}║"),
    "exclamation marks": each("! {} !"),
    "the end of a page": "Hallo\n" + each("{}") + "</pre></body></html>",
    "only entities": each("{}").replace("ü", "&uuml;"),
    "direction marks": each("\u200e{}\u200f"),
    "stars": each("* {:118} *"),
    "hashes": each("# {:118} #"),
    "list": each("* {}"),
    "numbered": each("1. {}"),
    "initials": each("DN> {}"),
    "code": each("`{}`"),
    "coloured": each("\x1b[32m{}\x1b[0m"),
    "wide brackets": each("[ {:118} ]"),
    "angle brackets": each("<{}>"),
    "braces": each("{{{}}}"),
    "a forum's tags": '[quote="Demo"][code]\n' + each("{}") + "[/code][/quote]",
    "a forum's bold": each("[b]{}[/b]"),
    "a chat's fence": "```" + each("{}") + "```",
    "a word processor's line breaks": each("{}\v", ""),
    "a Mac's line breaks": each("{}\u2028", ""),
    "invisible ends": each("{} \xa0\u200b"),
    "numbered entities": each("{}").replace("ü", "&#252;"),
    "hidden words": each('<div>{}<span style="display: none">neu</span></div>'),
    "bold": each("**{}**"),
    "German quotation marks": each("„{}“,"),
    "one column of a CSV": "\n".join(map(doubled, LINES)),
    "Markdown table": "| KKOJJ | MMTTg |\n|---|---|\n" + rows("| {} |", " | "),
    "Markdown's line breaks": each("{}", "\\\n"),
    "Markdown's line breaks, quoted": "> Hallo\\\n" + each("> {} \\"),
    "Markdown's line breaks and escapes": each("{}\\").replace('"', '\\"'),
    "copied cells": rows("{}", "\t"),
    "collapsed": "\n".join(" ".join(line.split()) for line in LINES),
    "on one line": each("{}", " "),
    "br": each("{}<br>"),
    "paragraphs": "<!DOCTYPE html><title>06124 01120 10451</title><style>p{}</style>" + each("<p>{}</p>", ""),
    "pre": "<html><pre>\n" + each("{}") + "</pre></html>",
    "pre-wrap": '<div style="white-space: pre-wrap">' + each("{}") + "</div>",
    "wrapped source": "<div>" + "<br>".join("\n  ".join(line.split()) for line in LINES) + "</div>",
    "entities": each("{}<br />", "").replace(" ", "&nbsp;").replace("&nbsp;/>", "/>").replace("ü", "&uuml;"),
    "tags in prose": "Hallo,\n" + each("<b>{}</b>") + "\nGruß",
    "struck out": f"<p><s>{KEY_LINE}</s></p>" + each("<p>{}</p>"),
    "Outlook's table": "<table>" + rows("<tr><td><p>{}</p></td></tr>", "</p>\n</td>\n<td><p>") + "</table>",
    "unclosed cells": "<table>" + rows("<tr><td>{}", "<td>"),
    "layout table": "<table><tr><td>Logo</td><td>" + each("{}", "<br>") + "</td></tr></table>",
    "signature": each("{}") + "\n-- \nDemo Nord\n09456 03733 12345\n",
    "telephone": "Tel. 03733 12345 Fax 03733 12346\n" + each("{}"),
}


@pytest.mark.parametrize("way", TEXTS)
def test_the_same_records_from_a_file_and_pasted(way):
    assert records_of(TEXTS[way]) == RECORDS
    assert [found.record for found in read_key_lines(TEXTS[way]).observations] == RECORDS


@pytest.mark.parametrize("encoding", ["cp437", "cp850"])
def test_a_frame_from_dos(encoding):
    contents = read(TEXTS["double frame"].encode(encoding))
    assert ([found.record for found in contents.observations], contents.notes) == (RECORDS, [])


def test_an_invisible_end_of_a_remark_outlasts_an_export():
    record = replace(EXAMPLE, remark="hell\xa0")
    assert records_of(write_observations([record], "key").content) == [record]


@pytest.mark.parametrize(("remark", "is_named"), [("hell\\", True), ("\\*hell", True), ("\\", False)])
def test_a_backslash_that_may_be_the_remarks_own_stays(remark, is_named):
    record = replace(EXAMPLE, remark=remark)
    contents = read_key_lines(key_line(record) + "\nGruß")
    assert ([found.record for found in contents.observations], bool(contents.notes)) == ([record], is_named)


def test_a_backslash_before_the_remarks_column_is_no_remark():
    record = replace(EXAMPLE, sectors="", remark="")
    assert records_of(key_line(record) + "\\\nGruß") == [record]


def test_tags_within_a_remark_are_its_text():
    record = replace(EXAMPLE, remark="[b]hell[/b]")
    assert records_of(key_line(record)) == [record]


@given(observations)
def test_a_frame_adds_nothing(record):
    record = replace(record, remark=record.remark.strip())
    if not any("\u2500" <= character <= "\u259f" for character in record.remark):
        (found,) = read_key_lines(f"║ {key_line(record):118} ║").observations
        assert found.record == record


@pytest.mark.parametrize(
    "text",
    [f"<tr><td>{KEY_LINE}</td><td>geprüft</td>", f"| {KEY_LINE}   | geprüft |", f'"{KEY_LINE}" geprüft'],
)
def test_text_beside_a_key_line_is_named_and_left_out(text):
    contents = read_key_lines(text)
    assert [found.record for found in contents.observations] == [EXAMPLE]
    assert "geprüft" in contents.notes[0].cause


def test_a_short_group_is_a_lost_blank_only_where_no_line_kept_its_blanks():
    short = "44288 03290 20102 06820 01101 4804 8////"
    alone = read_key_lines(short)
    assert (alone.observations[0].record.front, "f was read as unknown" in alone.notes[0].cause) == (
        None,
        True,
    )
    assert [fault.text for fault in read_key_lines(f"{LINES[1]}\n{short}").unreadable] == [short]


def test_collapsed_blanks_of_other_groups_are_not_guessed():
    contents = read_key_lines("44288 03290 2010 06 2 0110 04 8////")
    assert (contents.observations, len(contents.unreadable)) == ([], 1)


@pytest.mark.parametrize(
    ("rest", "sectors", "remark"),
    [("a-b-c e-f", "a-b-c/e-f", ""), ("b f kA", "b/f", "kA"), ("c-d d hell", "c-d", "d hell")],
)
def test_a_blank_between_sectors_is_a_gap(rest, sectors, remark):
    assert records_of(f"{KEY_LINE[:41]} {rest}") == [replace(EXAMPLE, sectors=sectors, remark=remark)]


@pytest.mark.parametrize(
    "reply",
    [
        "{new}\n> {old}",
        "> {old}\n\nRichtig:\n{new}",
        "{new}\n\n-----Ursprüngliche Nachricht-----\nVon: Zentrale\n\n{old}",
        "{new}\n\nVon: Zentrale\nGesendet: Montag, 5. Januar 2026 10:00\nBetreff: Frage\n\n{old}",
        "-------- Original Message --------\nSubject: Frage\n\n> {old}\n{new}",
        "<div>{new}</div><blockquote><div>{old}</div></blockquote>",
    ],
)
def test_a_replys_own_line_stands_for_the_quoted_one(reply):
    text = reply.format(new=KEY_LINE, old=key_line(replace(EXAMPLE, brightness=3)))
    assert {(found.record.brightness, found.quoted) for found in read(text).observations} == {
        (1, False),
        (3, True),
    }
    assert [found.record for found in read_key_lines(text).observations] == [EXAMPLE]
