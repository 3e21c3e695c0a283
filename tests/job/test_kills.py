"""Whatever is killed and whenever, a job is left as it was after some whole statements."""

import os
import signal
import time
from contextlib import suppress
from pathlib import Path
from random import Random

from tests.desk import Desk, children, is_alive, until
from tty33.journal.history import every_input

KILLS = int(os.environ.get("TTY33_KILLS", 8))


def _power(n):
    return 2 + 28 * (n % 3 == 0)


def _statement(n):
    """It adds its own power of X to A, B, an array and a matrix's entry, and a line to a file."""
    return (
        f"BEGIN A := A + X**{n}; OUT log $ SM {n} $ OUT T $ C := (P + Q + R + {n})**{_power(n)};"
        f" FOR K := 1:20 DO V(K) := V(K) + X**{n}; M({n % 3 + 1}, 1) := M({n % 3 + 1}, 1) + X**{n};"
        f" B := B + X**{n} END $"
    )


def test_kills_at_random_moments_leave_the_state_after_a_whole_statement(home):
    desk, random, sent = Desk(home), Random(1967), []
    desk.type("A := B := C := 0 $ ARRAY V(20) $ MATRIX M(3, 2) $ OUT log $ OUT T $")
    for _ in range(KILLS):
        sent += map(_statement, range(len(sent), len(sent) + 6))
        desk.send("\n".join(sent[-6:]))
        until(lambda: desk.link.status().queued < 5)
        time.sleep(random.uniform(0, 0.05))
        _kill_something(desk, random)
        desk.wait()
        _assert_whole(desk, sent)


def _kill_something(desk, random):
    supervisor, worker = desk.link.status().pid, desk.worker
    victim = random.choice([supervisor, worker, -os.getpgid(supervisor), "savers", "interrupt"])
    if victim == "interrupt":
        desk.job.interrupt()
    elif victim == "savers":
        for saver in children(worker):
            with suppress(ProcessLookupError):
                os.kill(saver, signal.SIGKILL)
    else:
        os.kill(victim, signal.SIGKILL)
        until(lambda: not is_alive(worker) and worker not in children(supervisor))
    time.sleep(0.02)


def _assert_whole(desk, sent):
    desk.type(".UNSEAL")  # which waits until all is saved, or has been made again
    sums = "{A, B, V(1), V(20), M(1, 1) + M(2, 1) + M(3, 1)}"
    powers, size = desk.type(f"SM SUB(X = 2, {sums}) $ SM SUB(P=1, Q=1, R=1, C) $")
    inputs = [each for each in every_input(desk.link) if each.number]
    ours = [each for each in inputs if each.text.startswith("BEGIN")]
    assert [each.number for each in inputs] == list(range(1, len(inputs) + 1))
    assert [each.text for each in ours] == sent
    done = [n for n, each in enumerate(ours) if each.state == "done"]
    assert powers.strip("{}").split(",") == [str(sum(2**n for n in done))] * 5
    assert int(size) == ((3 + done[-1]) ** _power(done[-1]) if done else 0)
    written = [int(word) for word in Path("log").read_text().replace(".", "").split()[::2]]
    assert written == sorted(set(written)) and set(done) <= set(written)
