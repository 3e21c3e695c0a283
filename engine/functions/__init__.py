"""The built-in functions: the special values, derivative and numerical value of each.

The worker and a batch run execute it.
"""
