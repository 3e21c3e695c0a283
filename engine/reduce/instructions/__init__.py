"""The instructions, by subject. Importing a module enters its instructions in the table."""

from engine.reduce.instructions import (
    declarations,
    files,
    fourier,
    language,
    output,
    physics,
    processes,
    sides,
    structure,
    substitutions,
    switches,
)
from engine.reduce.instructions.table import INSTRUCTIONS

__all__ = [
    "INSTRUCTIONS",
    "declarations",
    "files",
    "fourier",
    "language",
    "output",
    "physics",
    "processes",
    "sides",
    "structure",
    "substitutions",
    "switches",
]
