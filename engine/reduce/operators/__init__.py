"""The system's operators, by subject. The worker and a batch run execute them.

Importing a module enters its operators in the table, which is in runtime.operators.
"""

from engine.reduce.operators import (
    angular,
    arithmetic,
    assist,
    calculus,
    divisors,
    editing,
    equations,
    fourier,
    groebner,
    integrals,
    linalg,
    lists,
    matrices,
    numbers,
    numerical,
    parts,
    plots,
    polynomials,
    series,
    session,
    sets,
)
from engine.reduce.runtime.operators import MANY, OPERATORS

__all__ = [
    "MANY",
    "OPERATORS",
    "angular",
    "arithmetic",
    "assist",
    "calculus",
    "divisors",
    "editing",
    "equations",
    "fourier",
    "groebner",
    "integrals",
    "linalg",
    "lists",
    "matrices",
    "numbers",
    "numerical",
    "parts",
    "plots",
    "polynomials",
    "series",
    "session",
    "sets",
]
