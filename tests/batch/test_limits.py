"""Past a limit the refusal is clear, and no text at all gives a SYSTEM ERROR, in any mode."""

import json
import os
import re
import resource
import sys
from functools import partial
from pathlib import Path
from random import Random

import pytest

from engine.machine.modes import mode_for_file
from tests.in_process import LocalSession
from tty33.journal.home import shipped

HUGE = ("2**(10**12)", "(A+B+C+D)**(10**6)")
REFUSED = {
    "deck.red": [
        *[f"{power};" for power in HUGE],
        "(" * 100_000 + ";",
        "procedure p n; p(n + 1); p 1;",
        'in "self.red";',
    ],
    "deck.clam": [
        *[f'EXPAND (1000000) SIMP ("{power}")' for power in HUGE],
        "SIMP " + "(+ A " * 100_000,
        'IN ("self.clam")',
    ],
    "deck.sch": [
        *[f"Z R={power}\n* BEGIN" for power in HUGE],
        "Z R=" + "(" * 100_000 + "\n* BEGIN",
        "X F(N)=F(N+1)\nZ R=F(1)\n* BEGIN",
        "READ self.sch\n* BEGIN",
    ],
}
DEEP = {
    "deck.red": "(" * 2000 + "A" + ")" * 2000 + ";",
    "deck.clam": "SIMP (" + "(- " * 2000 + "A" + ")" * 2001,
    "deck.sch": "Z R=" + "(" * 2000 + "A" + ")" * 2000 + "\n* BEGIN",
}


@pytest.mark.parametrize("name", REFUSED)
def test_what_is_past_a_limit_is_refused_and_the_run_goes_on(program, name):
    Path(name.replace("deck", "self")).write_text(REFUSED[name][-1])
    Path(name).write_text("\n".join([*REFUSED[name], DEEP[name]]))
    done = program("run", name, "--format", "json", "--memory", "400M")
    *errors, last = map(json.loads, done.stdout.splitlines())
    assert [record["kind"] for record in errors] == ["error"] * len(REFUSED[name])
    assert not any("ran out of memory" in record["text"] for record in errors)
    assert last["text"].upper() == "A"


def spoilt(text, random):
    """A deck with a few of its tokens dropped, doubled or exchanged. Its numbers stay small."""
    tokens = re.findall(r"\w+|\s+|.", re.sub(r"\d\d+", "3", text))
    for _ in range(random.randint(1, 4)):
        place = random.randrange(len(tokens))
        other = random.choice([*tokens, "\0", "é", '"', "\\", "²"])
        tokens[place] = random.choice(["", tokens[place] + " " + tokens[place], other])
    return "".join(tokens)


@pytest.mark.parametrize("name", ["tour.r67", "tour.red", "schwarzschild.clam", "compton.sch"])
def test_spoilt_decks_give_only_messages(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    random, text = Random(name), (shipped("sessions") / name).read_text()
    for _ in range(int(os.environ.get("TTY33_ROUNDS", 1)) * 15):
        deck = spoilt(text, random)
        printed = LocalSession(mode_for_file(name).name).run(deck)
        assert not [record for record in printed if "SYSTEM ERROR" in record.text], deck


def test_a_stack_that_cannot_grow_allows_what_the_manual_says_and_never_overflows(program):
    depth = 4900 if sys.version_info >= (3, 12) else 800
    deck = f"procedure f n; if n = 0 then 0 else 1 + f(n - 1); f {depth}; f(-1); f 2;"
    limit = partial(resource.setrlimit, resource.RLIMIT_STACK, (8 << 20, 8 << 20))
    done = program("run", "-", "--mode", "reduce", given=deck, preexec_fn=limit)
    assert done.stdout.split() == [str(depth), "2"] and "RECURSION TOO DEEP" in done.stderr
