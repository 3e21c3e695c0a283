"""Values that are bundled, borrowed, deflated or purged read back as they were made."""

import os
import signal
from math import comb
from pathlib import Path
from random import Random

import pytest

from engine.printing.paper import linear
from tests.desk import Desk, until
from tests.support import read
from tty33.journal.stored import Encoded, Stored
from tty33.monitor import lookup
from tty33.recording.playback import Playback
from tty33.recording.verification import verify

ROUNDS = int(os.environ.get("TTY33_ROUNDS", 1))


def restart(desk):
    os.kill(desk.link.status().pid, signal.SIGKILL)


def size_of_journal(desk):
    """Once all is saved and has been moved from the write-ahead log."""
    desk.type(".UNSEAL")
    path = desk.home.journal(1)
    until(lambda: not path.with_name("1.journal-wal").stat().st_size)
    return path.stat().st_size


def faults(path):
    return [found.fault for found in verify(Playback(path).journal, 1 << 30) if found.fault]


def test_every_kind_of_small_value_outlives_the_process_and_prints_in_the_users_order(desk):
    kinds = "0 -K 10**5000*K 1/K (K*Y-X**2)/(2*X+Z) SIN(K*X+COS(Y))**K SQRT(K) (X*X-1)/(X-1) {K,X}"
    kinds = [*kinds.split(), "(X+Y+Z+K)**9", "X**(10**5000)"]
    body = "; ".join(f"A({n}, K) := {kind}" for n, kind in enumerate(kinds))
    deck = f"ORDER Z, Y, X $ ARRAY A(11, 60) $ FOR K := 1:60 DO BEGIN {body} END $"
    questions = " ".join(f"SM A({n}, {k}) $" for n in range(len(kinds)) for k in (1, 37, 60))
    assert desk.type(deck) == []
    before = desk.type(questions)
    restart(desk)
    assert desk.type(questions) == before
    assert [before[n] for n in (0, 4, 10, 28)] == [
        "0",
        "-37",
        "1/37",
        linear(read("(X+Y+Z+37)**9")),
    ]
    for huge in ("ARRAY R(10**5000) $", "SM PART({1}, 10**5000) $"):
        assert not desk.type(huge)[0].startswith("SYSTEM ERROR")
    [(_, id)] = lookup.to_view(desk.job, "A(4,37)").values
    assert [kernel.name for kernel in Stored(desk.link, id).listings[0][1].columns] == list("ZYX")


def test_an_array_is_small_in_the_journal_and_goes_whole_into_files(desk):
    desk.type("ARRAY A(1200) $ FOR K := 1:1200 DO A(K) := K*X + Y**K $")
    assert size_of_journal(desk) < 300_000
    desk.type(".EXPORT all.tty33\n.SAVE array\nA(7) := 0 $\n.GET array")
    total = "SM SUB(X = 1, Y = 1, FOR K := 1:1200 SUM A(K)) $"
    assert desk.type(total) == [str(1200 * 1201 // 2 + 1200)] and faults("all.tty33") == []
    taken = Desk(desk.home, Playback("all.tty33").take_over(desk.home, 2))
    assert taken.type("SM A(700) - Y**700 $") == ["700*X"]
    text = Path("all.tty33").read_text()
    for old, new in [
        ('1"]', '1+x0"]'),
        ('"+1"]', '""]'),
        ("x0^1", "x9"),
        ('"first":', '"first":1'),
    ]:
        Path("spoilt").write_text(text.replace(old, new, 1))
        assert "is damaged" in Playback("spoilt").recording.fault


def test_a_change_to_one_entry_stores_no_other_again(desk):
    desk.type("MATRIX M(6, 6) $ FOR J := 1:6 DO FOR K := 1:6 DO M(J, K) := (J*X + K*Y + Z)**30 $")
    before = size_of_journal(desk)
    for n in range(1, 7):
        desk.type(f"M(2, {n}) := W + {n} $")
        if n == 3:
            restart(desk)
    assert size_of_journal(desk) - before < before / 10
    restart(desk)
    assert desk.type("SM SUB(X=1, Y=1, Z=1, W=1, M(2, 5) + M(6, 6)) $") == [str(6 + 13**30)]


@pytest.mark.parametrize("rng", range(ROUNDS), indirect=True)
def test_a_matrix_that_borrows_reads_as_if_it_were_stored_whole(desk, rng: Random):
    def entry():
        names = "+".join(rng.sample("XYZUV", 3))
        return rng.choice(["0", "5", f"({names})**{rng.randrange(45)}", f"X/({names})**9"])

    rows = ", ".join(f"({entry()}, {entry()}, {entry()})" for _ in range(3))
    desk.type(f"M := MAT({rows}) $")
    for _ in range(16):
        change = f"M({rng.randint(1, 3)}, {rng.randint(1, 3)}) := {entry()} $"
        desk.type(rng.choice([change] * 6 + [".UNDO\n.REDO", "SM M $", "ORDER V, Z $"]))
        stored = Stored(desk.link, lookup.to_view(desk.job, "M").values[0][1])
        whole = Encoded(stored.load(), stored.style).whole(0)
        assert list(stored.parcel().chunks) == whole.chunks
        assert stored.description["sizes"] == whole.description["sizes"]
    desk.type(".EXPORT all.tty33")
    assert faults("all.tty33") == []


def test_terms_are_deflated_and_a_purge_gives_back_what_is_no_longer_held(desk, program):
    desk.type("SM F = (1 + X + Y + Z + W)**25 $ M := MAT(((X + Y + Z + 2)**25, 1)) $")
    full = size_of_journal(desk)
    assert full < 25 * (comb(29, 4) + comb(28, 3))
    desk.type("M(1, 2) := 2 $ SM G = X + 1 $ CLEAR F $")
    assert desk.type(".PURGE")[0].startswith("1 VALUE PURGED")
    assert size_of_journal(desk) < full / 2 and "WAS PURGED" in desk.printed(1)[0]
    assert [text.split(":")[0] for text in desk.type(".UNDO\nSM WS(1) $")] == [
        "NOTHING TO UNDO",
        "WS(1) NOT FOUND",
    ]
    assert desk.type("SM SUB(X=1, Y=1, Z=1, M(1, 1)*M(1, 2) + G) $") == [str(2 * 5**25 + 2)]
    desk.type(".EXPORT all.tty33")
    told = program("play", "all.tty33", "--verify").stdout
    assert "NOT CHECKED: input 1" in told and "VERIFIED" in told
