"""Reading a command: its `lists`, and the `expressions` and `components` in them.

`infix` prepares a quoted expression for REDUCE's parser. The worker and a batch run execute it.
"""
