"""Pictures of functions: sampled in the worker or a clerk, and drawn in characters anywhere.

`plot` has what is stored, `formulas` its numerical values, `sampling` and `surfaces` the choice
of points, and `drawing` the characters. Only `formulas` needs FLINT.
"""
