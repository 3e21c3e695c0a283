"""What the operating system gives a process: its memory ceiling, its parent, its usage.

Every process uses it, so it imports little.
"""
