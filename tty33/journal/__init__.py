"""The journal: a job's history, the file that keeps it, and the link by which others read it.

Only a supervisor writes a job's journal. Terminals, clerks and workers read through a `Link`.
"""
