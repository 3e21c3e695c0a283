"""A series in a real job: stored, paged, edited, undone and recovered."""

import pytest

from engine.printing.paper import value_lines
from tests.desk import Desk, is_alive, kill_jobs, until
from tests.editor.test_drafts import accept, draft_of, verdict
from tests.reduce.support import values
from tty33.journal.history import every_input, every_record
from tty33.journal.stored import Stored

BASE = "(a*f_cos u + f_sin(u - v)/3 + f_cos(5*v) + 1)"
# It has more harmonics than a packed form has columns.
SERIES = f"harmonic u, v$ s := {BASE}**7; t := s$"
MIXED = "U USED AS BOTH ANGLE AND VARIABLE"


@pytest.fixture
def desk(home):
    desk = Desk(home, mode="reduce")
    desk.type(SERIES)
    return desk


def test_any_page_prints_from_the_journal(desk):
    [record] = [r for each in every_input(desk.link, 1) for r in every_record(desk.link, each)]
    stored = Stored(desk.link, record.value)
    [(_, listing)], style = stored.listings, stored.style._replace(notation="linear")
    pages = [range(n, n + 37) for n in range(0, stored.size, 37)]
    text = "".join(line for page in pages for line in value_lines(listing, style, None, 72, page))
    assert len(listing.columns) > 256
    assert text.upper().count("COS(") + text.upper().count("SIN(") == len(listing.columns) - 1
    assert desk.type(f"({text}) - s;") == ["0"]


def test_an_edit_reads_back_as_a_series_and_is_undone(desk):
    draft = draft_of(desk, "S")
    assert verdict(desk, draft) == "SAME VALUE"
    draft.windows[0] += "\n+ SIN(U)**2"
    assert verdict(desk, draft).startswith("DIFFERS")
    accept(desk, draft)
    assert desk.type("s - t;") == ["-1/2*COS(2*U) + 1/2"]
    assert MIXED in desk.type("u*s;")[0]
    desk.type(".UNDO")
    assert desk.type("s - t;") == ["0"]


def test_a_series_outlives_its_job(desk, home):
    desk.type("t;")  # which waits until the value is saved
    status = desk.link.status()
    kill_jobs(home)
    until(lambda: not is_alive(status.pid))
    again = Desk(home, status.job)
    assert again.type(f"s*t - {BASE}**14;") == ["0"]
    assert MIXED in again.type("u*s;")[0]


def test_a_series_goes_through_a_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    deck = f"{SERIES.replace('7;', '7$')} out f; r := s; shut f; clear r; in f$ r*r - s*t;"
    assert values(deck)[-1] == "0"
