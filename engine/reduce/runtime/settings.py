"""What the two dialects differ in, and the switches and declarations that shape results."""

from __future__ import annotations

import re
from collections.abc import Iterable, Set
from typing import NamedTuple

from engine.forms.arithmetic import Arithmetic
from engine.forms.kernel import Kernel
from engine.forms.values import Value, scalars_in
from engine.machine.machine import FIRST_READ
from engine.machine.workspace import Workspace
from engine.printing.listing import functions_in, variables_in
from engine.printing.style import Style
from engine.reduce.runtime.fourier import by_harmonic
from engine.reduce.runtime.lacking import FIXED_SWITCHES
from engine.reduce.runtime.tables import ANGLES, FACTORED, NUMBERS, ORDERED, SWITCHES
from engine.rules.weights import WeightedArithmetic


class Dialect(NamedTuple):
    notation: str  # while NAT is off
    switches: frozenset[str]  # those that are on at the start
    is_1967: bool

    @property
    def constants(self) -> bool:
        """Whether E and PI are the numbers."""
        return not self.is_1967


DIALECTS = {
    "reduce67": Dialect("teletype", frozenset({"PERIOD"}), is_1967=True),
    "reduce": Dialect("linear", frozenset({"ALLFAC", "GCD", "NAT", "PERIOD"}), is_1967=False),
}

SWITCH_HELP = {
    "ALLBRANCH": "Let SOLVE give every branch, with ARBINT. It starts on.",
    "ALLFAC": "Print a term that divides all the others in front of a bracket.",
    "ARBVARS": "Let SOLVE put ARBCOMPLEX for an unknown that is left free. It starts on.",
    "BALANCED_MOD": "Let the numbers of MODULAR lie about 0.",
    "COLLINS": "Take every GCD by Collins' remainder sequence, however large.",
    "COMBINELOGS": "Join like terms in logarithms, as if their arguments were positive.",
    "COMPLEX": "Take I as a number in GCD, FACTORIZE and REMAINDER, and cancel complex factors.",
    "DIV": "Divide a denominator of one term into each term.",
    "ECHO": "Print each statement of a file before carrying it out.",
    "EXP": "Multiply out products of sums. It starts on; with it off, they print as products.",
    "EXPANDLOGS": "Split the logarithm of a product or a power, as if each factor were positive.",
    "FACTOR": "Print results as products of their irreducible factors.",
    "FLOAT": "The same as FLOATIT.",
    "FORT": "The same as PFORT.",
    "FORTUPPER": "Write Fortran in capitals.",
    "FOURIER": "Take SIN and COS of angles as F_SIN and F_COS.",
    "FULLROOTS": "Let SOLVE and INT use the formulas for cubics and quartics. It starts on.",
    "GCD": "The same as FACIT.",
    "IFACTOR": "Let FACTORIZE split a polynomial's number into primes.",
    "LATEX": "Print LaTeX.",
    "LIST": "The same as LISTIT.",
    "LOWER": "Ignore case. It starts on; with it off, the system's names are in small letters.",
    "MCD": "Put sums over one denominator. It starts on; with it off, fractions print apart.",
    "MODULAR": "Take coefficients modulo the number of SETMOD.",
    "MSG": "Print warnings. It starts on.",
    "MULTIPLICITIES": "Let SOLVE list each root as often as it counts.",
    "NAT": "Print with raised exponents and built-up fractions.",
    "NERO": "Do not print an assignment of zero.",
    "OPTIMIZE": "Write Fortran, Python and C with few operations.",
    "OUTPUT": "Print the results of statements. It starts on, and WRITE prints without it.",
    "PERIOD": "Write Fortran's integers as reals.",
    "PRECISE": "Keep every power the principal one. It starts on; with it off, SQRT(X**2) is X.",
    "PUNCH": "The same as PUNCHIT.",
    "PYTHON": "Print Python.",
    "RAT": "Give each group of terms that FACTOR makes its own denominator.",
    "RATARG": "Let COEFF and its kin take a denominator as part of the coefficients.",
    "RATIONAL": "Let polynomials have fractions as coefficients, for NUM, DEN and REMAINDER.",
    "RATIONALIZE": "Clear roots and I from denominators.",
    "RATPRI": "Build fractions up, while NAT is on. It starts on.",
    "REVPRI": "Print the last term first.",
    "ROUNDED": "Round results to decimals, of as many digits as PRECISION says.",
    "SPACE": "The same as SPACEIT.",
    "THREELINE": "Print in CLAM's three-line layout.",
    "TIME": "Print the processor time after each statement.",
}
_ON = frozenset(
    [
        "EXP",
        "MCD",
        "ALLBRANCH",
        "ARBVARS",
        "FULLROOTS",
        "LOWER",
        "MSG",
        "OUTPUT",
        "PRECISE",
        "RATPRI",
        *[name for name, (on, _) in FIXED_SWITCHES.items() if on],
    ]
)
# The first of these that is on decides the notation.
_NOTATIONS = {
    "FORT": "fortran",
    "LATEX": "latex",
    "PYTHON": "python",
    "PUNCH": "punch",
    "THREELINE": "three-line",
    "NAT": "natural",
}
_DEFAULTS = {
    "LINELENGTH": 0,
    "PRECISION": 12,
    "PRINT_PRECISION": 0,
    "SETMOD": 1,
    "TIMELIMIT": 10,
    "WTLEVEL": 1,
}
_GUARD_DIGITS = 4  # ROUNDED carries more than it prints, so that 3*(1/3) prints as 1


class Settings:
    def __init__(self, workspace: Workspace, dialect: Dialect) -> None:
        self._workspace = workspace
        self._switches = workspace.table(SWITCHES)
        self.dialect = dialect

    def is_on(self, switch: str) -> bool:
        entry = self._switches.get(switch)
        return entry.text == "ON" if entry else switch in self.dialect.switches or switch in _ON

    def turn(self, switch: str, on: bool) -> None:
        self._workspace.set(SWITCHES, switch, "ON" if on else "OFF")

    def number(self, name: str) -> int:
        entry = self._workspace.table(NUMBERS).get(name)
        return int(entry.text) if entry else _DEFAULTS[name]

    @property
    def rounds(self) -> bool:
        return self.is_on("FLOAT") or self.is_on("ROUNDED")

    @property
    def modulus(self) -> int:
        """That of the arithmetic, or 0 if it has none."""
        return self.number("SETMOD") if self.is_on("MODULAR") and self.number("SETMOD") > 1 else 0

    def arithmetic(
        self, limits: dict[Kernel, int], weights: dict[Kernel, int], storage: int
    ) -> Arithmetic:
        on = self.is_on
        digits = self.number("PRECISION") + _GUARD_DIGITS * on("ROUNDED")
        plain = Arithmetic(
            on("GCD"),
            on("COLLINS"),
            limits,
            storage,
            self.dialect.constants,
            digits,
            rounds=on("ROUNDED"),
        )
        return WeightedArithmetic(plain, weights, self.number("WTLEVEL")) if weights else plain

    def note_read(self, names: Iterable[str]) -> None:
        known = self._workspace.table(FIRST_READ)
        for name in names if self.dialect.is_1967 else ():
            if name not in known:
                self._workspace.set(FIRST_READ, name)

    def declared(self, table: str) -> tuple[str, ...]:
        return tuple(entry.text or key for _, key, entry in self._workspace.in_order(table))

    def spelling(self, text: str) -> str:
        if self.dialect.is_1967:
            return text
        return re.sub('"[^"]*"|!.|([A-Z]+)', lambda m: m[0].lower() if m[1] else m[0], text)

    def style(self, value: Value, joined: bool = False, ours: Set[str] = frozenset()) -> Style:
        """`ours` are the built-in functions that have not given way to the user's own."""
        on = self.is_on
        notation = next((n for s, n in _NOTATIONS.items() if on(s)), self.dialect.notation)
        packed = notation in ("fortran", "punch")
        style = Style(
            notation,
            self._order(value),
            factors=() if packed else self.declared(FACTORED),
            listed=on("LIST"),
            spaced=on("SPACE") and not packed,
            floats=self.rounds,
            lower=not (self.dialect.is_1967 or (notation == "fortran" and on("FORTUPPER"))),
            constants=self.dialect.constants,
            digits=min(self.number("PRECISION"), self.number("PRINT_PRECISION") or 10**9),
            divided=on("DIV"),
            by_group=on("RAT"),
            common=on("ALLFAC"),
            reverse=on("REVPRI"),
            period=on("PERIOD"),
            factorised=on("FACTOR"),
            width=self.number("LINELENGTH"),
            joined=joined,
            inline=not on("RATPRI"),
            optimised=on("OPTIMIZE"),
            functions=functions_in(value, ours),
        )
        return by_harmonic(style, value) if self._workspace.table(ANGLES) else style

    def _order(self, value: Value) -> tuple[str, ...] | None:
        """A value's own variables: those given to ORDER, then as first read, then the rest."""
        tables = [self._workspace.table(name) for name in (ORDERED, FIRST_READ)]
        if not self.dialect.is_1967:
            if not tables[0]:
                return None
            del tables[1]

        def rank(name: str) -> tuple[int, int, str]:
            ranks = [(n, table[name].rank, name) for n, table in enumerate(tables) if name in table]
            return ranks[0] if ranks else (len(tables), 0, name)

        names = {name for _, part in scalars_in(value) for name in variables_in(part)}
        keys = {text: entry.text for text, entry in tables[0].items() if entry.text}
        return tuple([keys.get(name, name) for name in sorted(names.union(keys), key=rank)])
