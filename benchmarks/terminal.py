"""How quickly the real terminal answers, from the key going in to the text coming out."""

import os
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks import measure
from tests.desk import IN_FLINT, Desk, kill_jobs, until
from tests.in_process import LocalSession
from tests.tty import KEYS, Tty
from tty33.journal.home import Home
from tty33.journal.link import Watch
from tty33.processes.usage import usage

_INPUTS = 10_000


def _started(home, *args):
    """A terminal that is ready for typing, and how long that took."""
    began = time.perf_counter()
    screen = Tty(home, *args)
    screen.timed("", "READY")
    seconds = time.perf_counter() - began
    time.sleep(1)
    return screen, seconds


def _typed(screen, text, answer):
    """The time from Enter, once the text itself is on the screen."""
    screen.write(text)
    time.sleep(0.2)
    return screen.timed("\r", answer)


def _at_the_prompt(home):
    screen, ready = _started(home)
    with closing(screen):
        yield "ready for typing", ready, "4 units"
        small = [_typed(screen, f"SM {n}*1001 $", f"{n * 1001}.") for n in range(101, 112)]
        yield "a small statement answered", median(small), "0.03 s"
        bare = [_typed(screen, f"{n}*1001", f"{n * 1001}.") for n in range(201, 212)]
        yield "  with no terminator", median(bare), "0.03 s"
        both = "SM F = (1+X+Y+Z+W)**20 $ SM F*(F+1) $"
        yield "first terms of F*(F+1)", _typed(screen, both, "X**40."), "1 s"
        screen.type(IN_FLINT)
        time.sleep(1)
        yield "Ctrl+C inside FLINT", screen.timed(KEYS["ctrl+c"], "INTERRUPTED"), "1 s"


def _journal(home):
    desk, session = Desk(home), LocalSession()
    news = iter(Watch(home, desk.job.number))

    def in_a_job(text):
        desk.job.submit([text])
        numbered = desk.job.status.numbered
        next(s for s, _ in news if s.state == "idle" and s.numbered == numbered)

    times = [
        [_timed(run, f"SM F = (X + {n})**3 $") for n in range(200)]
        for run in (in_a_job, session.run)
    ]
    yield (
        "added to a statement by the job and its journal",
        median(times[0]) - median(times[1]),
        "0.005 s",
    )


def _timed(work, *args, **options):
    began = time.perf_counter()
    work(*args, **options)
    return time.perf_counter() - began


def _long_history(home):
    desk = Desk(home)
    desk.send("".join(f"SM A{n % 100} = (X + {n})**2 $\n" for n in range(_INPUTS)))
    until(lambda: desk.link.status().state == "idle", 300)
    kill_jobs(home)
    (old, attach), (new, fresh) = _started(home, "attach"), _started(home)
    with closing(old), closing(new):
        yield f"attach to {_INPUTS:,} inputs, beyond a fresh start", attach - fresh, "1 s"
        pages = [old.timed(KEYS["pageup"], "X**2.") for _ in range(11) if not time.sleep(0.1)]
        yield "a page of that roll", median(pages), ""


def _pager(home):
    screen, _ = _started(home)
    with closing(screen):
        _typed(screen, "SM (1+X+Y+Z+W)**68 $", "1,028,790 terms")
        yield "a million terms: open the pager", _typed(screen, ".VIEW 1", "page 1 of"), "0.1 s"
        yield "  go to the last page", screen.timed(KEYS["end"], "68. * W"), "0.1 s"
        until(lambda: Desk(home, home.jobs()[-1]).link.chunk(1, 2056))
        jumps = [_typed(screen, f"gT{n}00001", f"terms {n}00,001-") for n in range(1, 10)]
        yield "  go to a term, at worst", max(jumps), "0.1 s"
        yield "  search them all", _typed(screen, "/W**67", "4 hits. n"), ""
        yield "  the terminal's memory, in MB", usage(screen.process.pid).core >> 20, "200"
        screen.press("q")
        screen.wait("READY")
        screen.type(".TYPESET ON")
        yield "  open it typeset", _typed(screen, ".VIEW 1", "page 1 of"), "0.1 s"


def _editor(home):
    screen, _ = _started(home)
    with closing(screen):
        _typed(screen, "SM F = (1+X+Y+Z+W)**40 $", "135,751 terms")
        time.sleep(1)
        yield "135,751 terms: open the editor", _typed(screen, ".EDIT F", "of 135,751"), "1 s"
        screen.wait("SAME VALUE")
        keys = [screen.timed("7", "7" * n) for n in range(1, 12) if not time.sleep(0.3)]
        yield "  a keystroke", median(keys), "0.05 s"
        screen.write("*")
        yield "  read back a change", screen.timed(KEYS["ctrl+s"], "77777777777. * X**40."), "2 s"


def _round_trip(home):
    folder = home.folder("decks")
    command = [sys.executable, "-m", "tty33", "run", "-"]
    options = {"cwd": folder, "text": True, "check": True, "stdout": subprocess.DEVNULL}
    subprocess.run(command, input="PUNCHIT $ OUT f $ SM F = (1+X+Y+Z+W)**40 $", **options)
    seconds = _timed(subprocess.run, command, input="OUT copy $ IN f $", **options)
    size = (folder / "f").stat().st_size
    assert (folder / "copy").stat().st_size > size
    yield f"IN of {size / 1e6:.1f} MB, printed again", seconds, "10 s"


def main():
    unit = measure.unit()
    print(f"In a pseudo-terminal of 80 by 24, on {os.cpu_count()} threads. A unit is {unit:.3f} s.")
    print(f"{'':52}{'seconds':>8}{'units':>7}  goal")
    for part in (_at_the_prompt, _journal, _long_history, _pager, _editor, _round_trip):
        with TemporaryDirectory() as folder:
            home = Home(Path(folder))
            try:
                for what, figure, goal in part(home):
                    is_time = isinstance(figure, float)
                    cells = f"{figure:8.3f}{figure / unit:7.2f}" if is_time else f"{figure:8}{'':7}"
                    print(f"{what:52}{cells}  {goal}", flush=True)
            finally:
                kill_jobs(home)
