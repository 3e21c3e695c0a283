"""The built-in functions. Each is one entry in `table`, made in the module of its family.

An entry has the function's help, special values, derivatives, numerical value and spellings.
The worker and a batch run execute it.
"""

from engine.functions import (
    bessel,
    discrete,
    gamma,
    measures,
    named_integrals,
    orthogonal,
    sequences,
    special,
    unknowns,
)
from engine.functions.elementary import ELEMENTARY
from engine.functions.table import FUNCTIONS, Function, in_force, spelled

YIELDING = frozenset([name for name, function in FUNCTIONS.items() if function.yields])

__all__ = [
    "ELEMENTARY",
    "FUNCTIONS",
    "YIELDING",
    "Function",
    "bessel",
    "discrete",
    "gamma",
    "in_force",
    "measures",
    "named_integrals",
    "orthogonal",
    "sequences",
    "special",
    "spelled",
    "unknowns",
]
