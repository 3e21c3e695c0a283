"""ID and AL: patterns, the search for them in a term, and the levels that they act on.

The process that does the algebra runs it, and so do its workers.
"""
