"""Reading a command: its `lists`, and the `expressions` and `components` in them.

`infix` prepares a quoted expression for REDUCE's parser, and `operations` gives each part its
value. The worker and a batch run execute it. A terminal uses `statements`, which splits a text.
"""
