"""Vectors, summed indices, gamma matrices and spinors, as factors of terms.

The process that does the algebra runs it, and so do its workers.
"""
