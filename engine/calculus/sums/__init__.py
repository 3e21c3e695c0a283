"""Sums and products in closed form.

The worker and a batch run load it when a statement first needs it.
"""
