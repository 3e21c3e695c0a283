"""Equations: linear, in one unknown, in several, and in numbers.

The worker and a batch run load it when a statement first needs it.
"""
