"""Integrals and the solving of equations, as plain functions on scalars.

The worker and a batch run load it when a statement first needs it.
"""
