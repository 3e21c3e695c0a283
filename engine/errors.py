"""The one kind of exception that a user is meant to see."""

from collections.abc import Iterable
from typing import NamedTuple


class Place(NamedTuple):
    """Where an error is, counting from 1. `excerpt` is the line, less `skipped` characters."""

    file: str
    line: int
    column: int
    excerpt: str
    skipped: int = 0


class AlgebraError(Exception):
    """A statement cannot be carried out.

    `message` is in capitals, and is the 1967 one where there is one. `cause` says why, or what
    to do. `offset` is the place in the statement, which the reader or evaluator fills in.
    """

    def __init__(self, message: str, cause: str = "", offset: int | None = None) -> None:
        super().__init__(f"{message}: {cause}" if cause else message)
        self.message = message
        self.cause = cause
        self.offset = offset

    def at(self, offset: int) -> "AlgebraError":
        """Give the error a place, unless it has a more exact one."""
        if self.offset is None:
            self.offset = offset
        return self


class EndlessError(AlgebraError):
    """Substitutions or rules lead back to themselves."""

    def __init__(self, cause: str) -> None:
        super().__init__("CIRCULAR SUBSTITUTION", cause)


def no_storage(cause: str = "the calculation ran out of memory") -> AlgebraError:
    return AlgebraError("NO STORAGE LEFT", f"{cause}; --memory sets the limit")


def counted(number: int, singular: str, plural: str = "") -> str:
    """A number with its noun, for messages.

    >>> counted(1, "entry", "entries"), counted(2000, "term")
    ('1 entry', '2,000 terms')
    """
    return f"{number:,} {singular if number == 1 else plural or singular + 's'}"


def nearest(word: str, known: Iterable[str], likeness: float = 0.6) -> str:
    """A suggestion for a misspelt word, or nothing.

    >>> nearest("SIMPLFY", ["SM", "SIMPLIFY"]), nearest("Q", ["SM"])
    ('did you mean SIMPLIFY?', '')
    """
    from difflib import get_close_matches

    close = get_close_matches(word, list(known), n=1, cutoff=likeness)
    return f"did you mean {close[0]}?" if close else ""


def explained(problem: Exception) -> AlgebraError:
    """Any failure as an error for the user, holding on to nothing."""
    if isinstance(problem, AlgebraError):
        return AlgebraError(problem.message, problem.cause, problem.offset)
    if isinstance(problem, MemoryError):
        return no_storage()
    if isinstance(problem, RecursionError):
        return AlgebraError("RECURSION TOO DEEP", "a definition may be calling itself for ever")
    # Python will not write out a number of over 4,300 digits, as in a message about a subscript.
    if isinstance(problem, OverflowError) or "int_max_str_digits" in str(problem):
        return AlgebraError("NUMBER TOO LARGE", "an exponent or a count is beyond reach")
    if isinstance(problem, OSError) and problem.strerror:
        return AlgebraError("REFUSED BY THE SYSTEM", problem.strerror.lower())
    return system_error(repr(problem))


def system_error(what: str) -> AlgebraError:
    return AlgebraError("SYSTEM ERROR", f"{what}; this is a fault in tty33, please report it")
