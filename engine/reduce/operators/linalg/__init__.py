"""The operators of REDUCE's package LINALG. None needs loading, and each gives way to a user's."""

from engine.reduce.operators.linalg import building, decompositions, lines

__all__ = ["building", "decompositions", "lines"]
