"""A rational integral and a long series, as whole processes of tty33 and of SymPy."""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import measure

_LIMIT = 20  # seconds
_BELOW = "(x-1)**4*(x+2)**3*(2*x+3)**3*(x**2+1)**3*(x**2+x+3)**2*(x**2-2)**2*(x**2+2*x+7)**3"
_RATIONAL = f"(x**29+3*x**11-7*x+5)/({_BELOW})"
_SERIES = "exp(sin(x))"

# Ours must print 0: the derivative less the integrand, and what is left of the series' equation.
_PROBLEMS = {
    "a rational integral of degree 30": (
        f"f := {_RATIONAL}$ df(int(f, x), x) - f;",
        f"integrate({_RATIONAL}, x)",
    ),
    "a series to order 200": (
        f"y := taylortostandard taylor({_SERIES}, x, 0, 200)$"
        "c := taylortostandard taylor(cos x, x, 0, 200)$ coeffn(df(y, x) - c*y, x, 199);",
        f"series({_SERIES}, x, 0, 201)",
    ),
}


def main() -> int:
    print(f"{'Seconds for':36}{'tty33':>8}{'SymPy':>8}{'ratio':>8}")
    wrong = 0
    with TemporaryDirectory() as folder:
        for what, (deck, call) in _PROBLEMS.items():
            (path := Path(folder, "deck.red")).write_text(deck)
            ours = measure.best([sys.executable, "-m", "tty33", "run", str(path)], 3, _LIMIT)
            program = f"from sympy import *; x = Symbol('x'); print(len({call}.args))"
            theirs = measure.run([sys.executable, "-c", program], _LIMIT)
            over, wrong = ">" * (theirs.answer is None), wrong + (ours.answer != "0")
            cells = f"{over}{theirs.seconds:.1f}", f"{over}{theirs.seconds / ours.seconds:.0f}"
            verdict = "" if ours.answer == "0" else "  WRONG"
            print(f"{what:36}{ours.seconds:8.2f}{cells[0]:>8}{cells[1]:>8}{verdict}", flush=True)
    return wrong
