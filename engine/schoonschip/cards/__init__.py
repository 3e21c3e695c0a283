"""The cards, each a function in the table `CARDS`, and the `loops` and blocks that order them.

The process that does the algebra runs them, and its workers run them again.
"""

from engine.schoonschip.cards import commands, declarations, expressions, physics, results
from engine.schoonschip.cards.table import CARDS

__all__ = ["CARDS", "commands", "declarations", "expressions", "physics", "results"]
