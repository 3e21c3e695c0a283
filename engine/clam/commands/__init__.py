"""The commands, and their `interpreter`. Importing a module enters its own in the table.

The worker and a batch run execute them.
"""

from engine.clam.commands import declarations, geodesics, quantities, single, switches, tensors
from engine.clam.commands.table import COMMANDS

__all__ = ["COMMANDS", "declarations", "geodesics", "quantities", "single", "switches", "tensors"]
