"""Integrals, series, limits, sums and equations, each in a folder, on the tools beside them.

A problem is worked in a `setting`, on expressions with Python's operators. Every answer is checked
in `numeric`. What our own methods do not reach goes by the `bridge` to SymPy, in `long_tail`.
The worker and a batch run load it when a statement first needs it.
"""
