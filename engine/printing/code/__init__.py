"""Values as code in Fortran, Python and C, printed by whichever process prints the rest.

`program` is what the three notations share, `statements` keeps each assignment short enough for a
compiler, and `ranges` keeps numbers within double precision.
"""
