"""Power series: their arithmetic, the expansion of an expression, TAYLOR, and limits.

The worker and a batch run load it when a statement first needs it.
"""
