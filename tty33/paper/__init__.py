"""A history as rows of paper: transcripts, the terms of stored values, the greeting, themes.

It runs in the terminals and in exports, and does no algebra.
"""
