"""What a newcomer wants to do, each with an example, and the names that other systems give it."""

from __future__ import annotations

from typing import NamedTuple


class Task(NamedTuple):
    """`brief` is the least that does it, and `foreign` what is typed for it elsewhere."""

    name: str
    help: str
    example: str
    brief: str = ""
    foreign: str = ""


_SAVE = Task(
    "Save",
    "Nothing needs saving to be safe: tty33 attach returns to this job. .SAVE keeps the workspace "
    "for other jobs to .GET, and .EXPORT writes the session. For one result as LaTeX or code, "
    "open it with .VIEW and press s.",
    ".SAVE TODAY",
)
_OF_REDUCE = [
    Task(
        "Expand",
        "Every result is multiplied out and put over a common denominator. := gives it a name, "
        "and WS is the last result.",
        "F := (X + Y)**5;",
        "the expression alone: every result is expanded",
        "EXPAND TOGETHER RATSIMP NORMAL CANCEL",
    ),
    Task(
        "Substitute",
        "SUB replaces names in one expression. LET makes a rule that holds from then on.",
        "SUB(X = A + 1, Y = 2, X**2*Y);",
        "SUB(X = A, e)",
        "SUBS SUBST SUBSTITUTE REPLACEALL",
    ),
    Task(
        "Differentiate",
        "DF takes an expression and its variables. A number after a variable repeats it.",
        "DF(X**3*SIN(X), X, 2);",
        "DF(e, X)",
        "DIFF DERIVATIVE DIFFERENTIATE",
    ),
    Task(
        "Integrate",
        "INT gives an antiderivative, or with two limits a definite integral.",
        "INT(1/(X**2 + 1), X);",
        "INT(e, X) or INT(e, X, a, b)",
        "INTEGRATE INTEGRAL",
    ),
    Task(
        "Solve",
        "SOLVE takes an equation and its unknown, or a list of each.",
        "SOLVE({X + Y = 3, X*Y = 2}, {X, Y});",
        "SOLVE(e = 0, X)",
        "SOLVESET LINSOLVE",
    ),
    Task(
        "Factorise",
        "FACTORIZE lists the factors with their powers. ON FACTOR prints every result as a "
        "product. FACTOR only groups the terms of what is printed.",
        "FACTORIZE(X**6 - 1);",
        "FACTORIZE(e)",
        "FACTOR FACTORISE",
    ),
    Task(
        "Shorten",
        "COMPACT finds a short form of a long result, and TRIGSIMP uses the identities of sines "
        "and cosines. .EDIT opens a result to shorten by hand, with every change checked.",
        "COMPACT((A + B)**4*(X - Y)**2 + (C + D)**3);",
        "COMPACT(e) or TRIGSIMP(e) to shorten",
        "SIMPLIFY FULLSIMPLIFY",
    ),
    Task(
        "Series",
        "TAYLOR expands about a point to some order, and LIMIT finds a limit.",
        "TAYLOR(SIN(X)/X, X, 0, 6);",
        "TAYLOR(e, X, 0, order)",
        "SERIES",
    ),
    Task(
        "Numbers",
        "Arithmetic is exact until ON ROUNDED. PRECISION sets the number of digits.",
        "ON ROUNDED; SQRT(2); OFF ROUNDED;",
        "ON ROUNDED; and then the expression",
        "N EVALF FLOAT",
    ),
    Task(
        "Matrices",
        "MAT makes a matrix from its rows. It can be added, multiplied and raised to a power, "
        "and DET, TRACE and TP take it.",
        "MAT((A, 1), (1, B))**(-1);",
        "MAT((A, B), (C, D)), 1/M and TP(M)",
        "TRANSPOSE INVERSE INV",
    ),
    Task(
        "Plot",
        "PLOT draws functions over a range, or a function of two variables as a map. .VIEW opens "
        "the picture to pan, zoom and save.",
        "PLOT({SIN(X), SIN(X)/X}, X = (-10 .. 10));",
        "PLOT(e, X = (a .. b))",
        "PLOT2D PLOT3D",
    ),
    _SAVE,
]
_OF_CLAM = [
    Task("Expand", "PRT prints expressions that are written in quotes.", 'PRT ("(A + B)**5")'),
    Task(
        "Curvature",
        "VARIABLES names the coordinates. METRIC takes the upper triangle of a metric, row by "
        "row, and prints all that follows from it.",
        'VARIABLES (T R TH PH)\nMETRIC ("1-2*M/R" 0 0 0 "-1/(1-2*M/R)" 0 0 "-R**2" 0\n'
        '  "-R**2*SIN(TH)**2")',
    ),
    _SAVE,
]
_OF_SCHOONSCHIP = [
    Task("Expand", "Z names an expression, and a * card works it out.", "Z R=(A+B)**5\n* NEXT"),
    Task("Substitute", "ID replaces in every term.", "Z R=(A+B)**5\nID,B**2=C\n* NEXT"),
    _SAVE,
]

FOREIGN = {name: task for task in _OF_REDUCE for name in task.foreign.split()}


def tasks_of(mode: str) -> list[Task]:
    """The later REDUCE's examples are in its own manner."""
    if mode == "reduce":
        return [t._replace(example=t.example.lower().replace("**", "^")) for t in _OF_REDUCE]
    return {"reduce67": _OF_REDUCE, "clam": _OF_CLAM, "schoonschip": _OF_SCHOONSCHIP}.get(mode, [])
