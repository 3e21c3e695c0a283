"""The instructions, by subject, and the `interpreter` that carries out each statement.

Importing a module enters its instructions in the table. The worker and a batch run execute them.
"""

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
