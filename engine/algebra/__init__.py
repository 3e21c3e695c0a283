"""Polynomials and matrices, as plain functions on scalars. They run in the worker.

Those that must recognise zero take a `Simplifier`, since SQRT(2)**2 - 2 is zero only once it is
settled, or a `Domain`, which also knows the numbers that the switches have chosen.
"""
