"""The system's operators, by subject. Importing a module enters its operators in the table."""

from engine.reduce.operators import (
    arithmetic,
    calculus,
    divisors,
    domains,
    equations,
    fourier,
    groebner,
    integrals,
    linalg,
    lists,
    matrices,
    numbers,
    parts,
    plots,
    polynomials,
    session,
    sets,
)
from engine.reduce.operators.table import MANY, OPERATORS

__all__ = [
    "MANY",
    "OPERATORS",
    "arithmetic",
    "calculus",
    "divisors",
    "domains",
    "equations",
    "fourier",
    "groebner",
    "integrals",
    "linalg",
    "lists",
    "matrices",
    "numbers",
    "parts",
    "plots",
    "polynomials",
    "session",
    "sets",
]
