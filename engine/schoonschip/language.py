"""SCHOONSCHIP as the machine and the terminal see it."""

from collections.abc import Iterator

from engine.machine.machine import Machine
from engine.machine.modes import Holding, Topic
from engine.machine.workspace import Entry, Workspace
from engine.schoonschip.cards import CARDS
from engine.schoonschip.evaluation.functions import BUILT_IN
from engine.schoonschip.evaluation.special import SPECIAL
from engine.schoonschip.interpreter import Interpreter, cards_for
from engine.schoonschip.workspace.library import (
    BLOCKS,
    COMMON,
    FORMULAS,
    KEPT,
    WAITING,
    dummies_of,
    piece_count,
)
from engine.schoonschip.workspace.names import CONJUGATES, DIMENSIONS, HERMITIAN, KINDS, USUAL

_LOOP = "Z R=A**3\nDO J=3,1,-1\nID,A**J=J*A**J/A\n* YEP\nENDDO J\n* BEGIN"
_BLOCK = "BLOCK DIFF(V)\nID,V**N+=N*V**(N-1)\nENDBLOCK\nZ R=(A+B)**3-B**3\nCALL DIFF(A)\n* BEGIN"
_TOPICS = [
    Topic(
        "BEGIN",
        "* BEGIN",
        "Calculate and print, then forget all that is not common.",
        "Z R=(A+B)**2\n* BEGIN",
    ),
    Topic(
        "NEXT",
        "* NEXT",
        "Calculate and print, and keep the results.",
        "Z R=A+B\n* NEXT\nZ S=R**2\n* BEGIN",
    ),
    Topic(
        "YEP",
        "* YEP",
        "Add up the terms, for more substitutions.",
        "Z R=(A+B)**10\n* YEP\nID,A=B\n* BEGIN",
    ),
    Topic("END", "* END", "As * BEGIN, and end the deck.", "Z R=1/2+1/3\n* END"),
    Topic(
        "DO",
        "DO j=first,last,step",
        "Repeat the cards up to ENDDO. The step may be left out.",
        _LOOP,
    ),
    Topic("ENDDO", "ENDDO j", "End the cards of a loop.", _LOOP),
    Topic("BLOCK", "BLOCK name(dummies)", "Name the cards up to ENDBLOCK, for CALL.", _BLOCK),
    Topic("ENDBLOCK", "ENDBLOCK", "End the cards of a block.", _BLOCK),
    Topic(
        "CALL",
        "CALL name(arguments)",
        "Take the cards of a block, with its dummies replaced.",
        _BLOCK,
    ),
    Topic(
        "COLOUR",
        "CALL COLOUR(t,tr,f,n)",
        "Sum over the colours of SU(N). T(J,A,...,K) is an element of a product of generators, "
        "TR(A,...) its trace, and F(A,B,C) the structure constant.",
        "INDEX A=N**2-1,B=N**2-1,J=N,K=N\nZ R=T(J,A,B,A,K)\nCALL COLOUR(T,TR,F,N)\n* BEGIN",
    ),
    Topic(
        "READ",
        "READ file",
        "Take the cards of a file, such as a library of blocks.",
        "BLOCK LOAD\nREAD blocks.sch\nENDBLOCK",
    ),
]
_STATEMENTS = {
    FORMULAS: ("rules", "X {text}\n* NEXT"),
    BLOCKS: ("rules", "{text}"),
    CONJUGATES: ("switches", "COMPLEX {key}={text}\n* NEXT"),
    HERMITIAN: ("switches", "HERMITIAN {key}\n* NEXT"),
    DIMENSIONS: ("switches", "INDEX {key}={text}\n* NEXT"),
    COMMON: ("switches", "COMMON {key}\n* NEXT"),
    KINDS: ("switches", "{word} {key}\n* NEXT"),
}


def interpreter(machine: Machine) -> Interpreter:
    return Interpreter(machine)


def read_back(name: str | None, text: str) -> str:
    return cards_for(name, text)


def topics() -> list[Topic]:
    tables = (CARDS.values(), BUILT_IN.values(), SPECIAL.values())
    return [*_TOPICS, *[item.topic for table in tables for item in table]]


def holdings(workspace: Workspace) -> Iterator[Holding]:
    for _, key, entry in workspace.in_order(KEPT, WAITING):
        label = key + (f"({','.join(dummies_of(entry))})" if dummies_of(entry) else "")
        if piece_count(entry) == 1:
            yield Holding("names", label, f"Z {label}=", entry)
        else:  # the entry's value is only a part, and must not be taken for the whole
            yield Holding("rules", label, f"PRINT {key}\n* NEXT", Entry("", None, entry.rank))
    for table, key, entry in workspace.in_order(*_STATEMENTS):
        section, statement = _STATEMENTS[table]
        statement = "DIMENSION {text}\n* NEXT" if key == USUAL else statement
        word = entry.text.partition(" ")[0]
        yield Holding(section, key, statement.format(key=key, text=entry.text, word=word), entry)
