"""What stands at the head of a job's paper."""

from tty33.paper.rows import Row

PROGRAMS = {"reduce67": "REDUCE", "reduce": "REDUCE2"}
_TRIES = {
    "reduce67": (
        ("SM (X + Y)**5 $", "expand"),
        ("SM DF(X**3*SIN(X), X, 2) $", "differentiate"),
        ("SM F = (1 + X + Y + Z)**30 $", "then .VIEW F or .EDIT F"),
    ),
    "reduce": (
        ("(x + y)^5;", "expand"),
        ("solve(x^2 - x - 1, x);", "solve"),
        ("f := (1 + x + y + z)^30;", "then .VIEW f or .EDIT f"),
    ),
    "clam": (
        ("SIMP ((* (+ A B) (+ A B)))", "expand, in prefix form"),
        ('PRT ("1 - 2*M/R + (Q/R)**2")', "print in three lines, from infix"),
        (".HELP METRIC", "a metric and its curvature"),
    ),
    "schoonschip": (
        ("Z R=(A+B)**5", "an expression,"),
        ("ID,B**2=C", "a substitution in it,"),
        ("* NEXT", "and the card that runs them"),
    ),
}


def opening(mode: str) -> list[Row]:
    return [Row("input", f".RUN DTA4 {PROGRAMS.get(mode, mode.upper())}"), Row("text", "(BEGIN)")]


def suggestions(mode: str, keys: bool = True) -> list[Row]:
    """Three things to try."""
    lines = [f"  {statement:36}% {what}" for statement, what in _TRIES[mode]]
    if mode == "schoonschip":  # a card starts in column 1, and a comment is a card
        lines = [line for card, what in _TRIES[mode] for line in (f"C {what}", card)]
    closing = f"{'F1 or ' * keys}HELP shows how to do more. EXIT leaves, and your work is kept."
    rows = [Row("note", ""), Row("note", "Three things to try:"), *[Row("echo", x) for x in lines]]
    return [*rows, Row("note", closing)]
