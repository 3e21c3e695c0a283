"""The cards up to a * card: their stages, the flow of terms through them, and the results.

The process that does the algebra runs it, and so do its workers.
"""
