"""Line mode: the same jobs and monitor, in the terminal's own scrollback.

It runs in the terminal's process.
"""
