"""What a bad line does to a telegram."""

_NOISE = "0123456789/////X  \r\n=-?aZ\x00\x03\x0e٣²ßİ"


def garble(text, random):
    """`text` with one to four slips, of characters or of whole groups."""
    for _ in range(random.randint(1, 4)):
        pieces, noise = (list(text), _NOISE) if random.random() < 0.7 else (text.split(" "), None)
        place = random.randrange(len(pieces)) if pieces else 0
        new = random.choice(
            noise or ["/////", "99999", "00000", f"{random.randrange(100_000):05}", *pieces[-3:]]
        )
        pieces[place : place + random.choice((0, 1, 1))] = random.choice(([new], [new], []))
        text = ("" if noise else " ").join(pieces)
    return text


def check_report(report, source):
    """What holds for any report, however damaged its message."""
    assert source[report.start : report.start + len(report.text)] == report.text
    assert report.summary
    assert report.summary.isprintable() or not report.text.isprintable()
    assert "None" not in report.summary
    for reading in report.readings:
        assert report.text[reading.start : reading.end] == reading.raw
        assert 0 <= reading.start <= reading.end <= len(report.text)
        assert reading.meaning
    for problem in report.problems:
        assert 0 <= problem.start <= problem.end <= len(report.text)
        assert problem.expected
