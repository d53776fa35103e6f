"""Writing and correcting an occultation report. All of it is made up."""

from email import message_from_bytes, policy

import pytest

from halokey import decode_file
from halokey.occultations.lines import Kind
from halokey_tui.screens.bulletins.occultation import OccultationScreen
from tests.driving import User
from tests.occultations.made_up import CHRISTMAS, values_in
from tests.tui.bulletins.browsing import browsing, choose, current, pick


@pytest.fixture
def folder(tmp_path, monkeypatch):
    (tmp_path / "reports").mkdir()
    monkeypatch.chdir(tmp_path / "reports")
    monkeypatch.setattr("halokey_tui.desktop.has_desktop", lambda: False)
    return tmp_path / "reports"


@pytest.mark.slow
def test_a_report_is_written_across_three_sittings_and_saved(folder):
    user = User(OccultationScreen).type("+Adorf, Germany\na@example.org\nDemo Nord\n")
    user.type("3\n1\n1\n20\n200\n2\n13\n00\n5")
    user.close()  # In the middle of the site's form.
    user = User(OccultationScreen).type("\n" * 9 + "\n52\n28\n7\n84\n4,5-\n1\n" + "+Demo Nord\n\n")
    user.type("20241214+193012,34+885+1\n" + "\n5\n1\n\n1\n0,02+" + "2041")
    user.close()  # In the middle of a timing.
    user = User(OccultationScreen).type("55+2,77420+22")
    assert "2024-12-14 20:41:55 UTC  SAO 77420: reappearance, bright limb" in user.screen
    assert "below the horizon" in user.type("\n120000+885+1\n").message
    user.type("00\n-").confirm()
    pick(choose(user, "Save or copy"), "Text file").type("\n")
    text = next(folder.glob("*.txt")).read_text(encoding="utf-8")
    events, (site,) = values_in(text, Kind.EVENT), values_in(text, Kind.SITE)
    assert [(event["number"], event["method"], str(event["accuracy"])) for event in events] == [
        (885, "G", "0.02"),
        (77420, "G", "0.02"),
    ]
    assert (round(float(site["longitude"]), 4), float(site["altitude"])) == (-13.0014, -4.5)
    pick(choose(user, "Save or copy"), "Mail draft").type("\n")
    mail = message_from_bytes(next(folder.glob("*.eml")).read_bytes(), policy=policy.default)
    assert values_in(mail.get_body().get_content()) == values_in(text)
    assert [report.code for report in decode_file(next(folder.glob("*.eml")))].count("IOTA-EVENT") == 2
    assert "OA Demo Nord" in current(choose(user, "Begin a new report"))


def test_a_report_is_corrected_at_its_error():
    user = choose(browsing(CHRISTMAS.replace("20261224", "20261324")), "Correct the occultation")
    assert "Month, columns 5-6" in user.screen
    assert "Correct this line first" in choose(user, "Save or copy").message
    user.type("\n12\n+").confirm()
    assert values_in(choose(user, "Save or copy").type("1").app.clipboard) == values_in(CHRISTMAS)
    # Another report takes its place only after a yes, and its site is then still on offer.
    assert "What you have typed is not saved" in user.paste(CHRISTMAS.replace("+ 13", "+ 11")).words
    assert "+ 13 4" in choose(user.confirm(), "Add a site").words
