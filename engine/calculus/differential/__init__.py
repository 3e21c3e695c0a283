"""Ordinary differential equations. `odesolve` tries the methods, and fits the conditions.

The worker and a batch run load it when a statement first needs it.
"""
