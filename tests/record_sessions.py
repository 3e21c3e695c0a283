"""Record the sessions that ship, from their decks: `make sessions`."""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from engine.machine.files import replace_file
from engine.machine.modes import mode_for_file
from tests.desk import Desk, kill_jobs
from tty33.editor import checking
from tty33.editor.drafts import Draft
from tty33.journal.home import Home, shipped
from tty33.monitor import lookup
from tty33.monitor.reading_back import read_back
from tty33.recording import recording

TITLES = {
    "tour.r67": "A short tour",
    "figures.r67": "The kinds of calculation in the 1967 memo's figures",
    "errors.r67": "No error destroys an assignment",
    "compact.r67": "A large result made compact in the editor",
    "legendre.red": "Legendre's polynomials, in the later language",
    "kepler.red": "Kepler's equation in Fourier series",
    "schwarzschild.clam": "Schwarzschild's metric in CLAM",
    "compton.sch": "Compton scattering in SCHOONSCHIP",
}
COMPACT = "S**2/4*(M**6 + 2*PQ*PR*QR - M**2*(PQ**2 + PR**2 + QR**2))"


def edit_by_hand(desk):
    desk.type(".EDIT G")
    draft = Draft(desk.link, lookup.to_edit(desk.job, "G"))
    draft.replace(COMPACT)
    [(verdict, statement)] = checking.read_back(desk.link, draft.target, draft.windows.state())
    assert verdict.word == "SAME VALUE"
    desk.type(".NOTE This is typed over it in the editor, which says SAME VALUE. Then Ctrl+S:")
    read_back(desk.job, draft, statement, verdict)
    desk.wait()


def record(home, deck):
    mode = mode_for_file(deck.name).name
    desk = Desk(home, mode=mode)
    desk.type(deck.read_text())
    if deck.stem == "compact":
        edit_by_hand(desk)
    heading = recording.Recording(TITLES[deck.name], mode)
    lines = recording.lines(heading, desk.link, recording.episodes(desk.link))
    replace_file(deck.with_suffix(".tty33"), lines)


if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        try:
            for name in sys.argv[1:] or TITLES:
                record(Home(Path(folder)), shipped("sessions") / name)
        finally:
            kill_jobs(Home(Path(folder)))
