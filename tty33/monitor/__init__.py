"""The monitor: a terminal's hold on its jobs, the commands, help, keys and completion.

It runs in both terminals and draws nothing. `clerk` is the process for their heavy errands.
"""
