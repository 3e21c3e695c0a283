"""The Textual terminal: a tab for each job, and a folder for each pane of several files.

It runs in the terminal's process. The panes are built from `widgets`.
"""
