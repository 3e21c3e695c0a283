"""Kernels, standard forms and standard quotients. Every process that holds a value runs it.

Other packages use `polynomial` for forms and `arithmetic` for quotients. Only this package knows
whether a form is held as a `Recursive` or as a `Packed`.
"""
