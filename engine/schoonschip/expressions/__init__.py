"""Sums of terms of any length: in batches, on a shelf that overflows to disk, and as streams.

The process that does the algebra runs it, and so do its workers.
"""
