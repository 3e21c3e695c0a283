"""Turning trees into Python functions, once each, so that a loop does not walk its tree again.

A function takes the dictionary of local variables. Whether a name is local, and which array or
operator it is, is settled when the function is made. Importing a module enters its kinds of node in
the table. The worker and a batch run execute it.
"""

from engine.reduce.compiler import algebra, assignments, calls, conditions, flow, lisp, loops
from engine.reduce.compiler.table import Compiler

__all__ = ["Compiler", "algebra", "assignments", "calls", "conditions", "flow", "lisp", "loops"]
