"""Reading cards: where statements end, their tokens, and the trees of their expressions.

A terminal runs `statements` too, so that module knows nothing of the algebra.
"""
