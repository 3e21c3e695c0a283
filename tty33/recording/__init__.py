"""Recordings: the format, its validation, exports, playback and verification.

The commands and the player run it, and a worker does for `.SAVE` and `.GET`.
"""
