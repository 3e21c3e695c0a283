"""Turning trees into closures, once each, so that a loop does not walk its tree again.

Importing a module enters its kinds of node in the table.
"""

from engine.reduce.compiler import algebra, conditions, flow, lisp, loops, names
from engine.reduce.compiler.table import Action, Code, action, compiled

__all__ = [
    "Action",
    "Code",
    "action",
    "algebra",
    "compiled",
    "conditions",
    "flow",
    "lisp",
    "loops",
    "names",
]
