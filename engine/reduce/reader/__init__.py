"""From the text of REDUCE to trees: `statements` splits it, `scanner` and `parser` read it.

It evaluates nothing, so the terminals run it too, to tell whether a statement is complete.
"""
