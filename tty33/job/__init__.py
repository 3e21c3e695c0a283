"""A job: its supervisor and queue, the worker that does the algebra, and the worker's savers.

Each of the three is a process. `roster` lists the jobs, for a terminal or a command.
"""
