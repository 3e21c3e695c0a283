"""From the tree of an expression to its terms, with the functions that are built in.

The process that does the algebra runs it, and so do its workers.
"""
