"""Running decks, and comparing what they print with what they should."""

import pytest

from tests.in_process import LocalSession

MODES = ("reduce67", "reduce")
in_both_modes = pytest.mark.parametrize("mode", MODES)


def records(deck, mode="reduce"):
    return LocalSession(mode).run(deck)


def texts(deck, kind, mode="reduce"):
    return [record.text for record in records(deck, mode) if record.kind == kind]


def values(deck, mode="reduce"):
    """The values that a deck prints. It must have no error."""
    printed = records(deck, mode)
    assert [record.text for record in printed if record.kind == "error"] == []
    return [record.text for record in printed if record.kind == "value"]


def assert_gives(deck, expected, mode="reduce"):
    """The deck's values are those after the semicolons of `expected`, in any spelling.

    Both are read again in a workspace that has no definitions.
    """
    printed = values(deck, mode)
    found = "".join(f"({text});" for text in printed)
    wanted = "".join(f"({text});" for text in expected.split(";") if text.strip())
    both, count = values(f"FACIT $ {found} {wanted}", mode), len(printed)
    assert both[:count] == both[count:]


def error(deck, mode="reduce"):
    """The text of a deck's only error."""
    [text] = texts(deck, "error", mode)
    return text


def cases(table):
    """A test for each line of a table that reads: deck --> expected."""
    rows = [line.strip().split(" --> ") for line in table.strip().splitlines()]
    return pytest.mark.parametrize(("deck", "expected"), rows, ids=[row[0][:60] for row in rows])
