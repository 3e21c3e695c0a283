"""Equations: linear, in one unknown, in several, differential, and in numbers.

The worker and a batch run load it when a statement first needs it.
"""
