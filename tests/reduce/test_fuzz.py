"""Statements that are damaged at random give a result or a proper error, and lose nothing."""

import random
import re

import pytest

from engine.reduce.reference import SECTIONS
from tests.in_process import LocalSession
from tests.reduce.support import in_both_modes

_TOKEN = re.compile(r'"[^"]*"|[A-Za-z_]\w*|\d+|\*\*|:=|=>|<<|>>|\S')
_WITH_EFFECTS = {"IN", "OUT", "SHUT", "WHILE", "REPEAT", "GO", "PRECISION"}  # on files, or on time
EXAMPLES = [
    tokens
    for section in SECTIONS.values()
    for topic in section
    if (tokens := _TOKEN.findall(topic.example)) and _WITH_EFFECTS.isdisjoint(tokens)
]
STRAYS = [*'(){},.~=*/-:;!"', "**", ":=", "=>", "0", "I", "E", "A", "{}", "NIL", "WHERE", "é", "\0"]


def damaged(rng):
    tokens = list(rng.choice(EXAMPLES))
    for _ in range(rng.randint(0, 2)):
        donor = rng.choice([*EXAMPLES, *[STRAYS] * 100, *[tokens] * 100])
        start, place = rng.randrange(len(donor) or 1), rng.randint(0, len(tokens))
        tokens[place : place + rng.randint(0, 2)] = donor[start : start + rng.choice((0, 1, 1, 4))]
    return " ".join(tokens)


def faults(seed, mode):
    rng, session = random.Random(seed), LocalSession(mode)
    session.run("KEPT := 1967 $")
    decks = [damaged(rng) for _ in range(6)]
    printed = [record for deck in decks for record in session.run(deck)]
    return decks, [record.text for record in printed if "SYSTEM ERROR" in record.text], session


@in_both_modes
@pytest.mark.parametrize("seed", range(40))
def test_damage_is_answered(seed, mode):
    decks, found, session = faults(seed, mode)
    assert found == [], decks
    assert session.run("ALGEBRAIC $ OFF FLOAT, ROUNDED, MODULAR $ SM KEPT $")[-1].text == "1967"
