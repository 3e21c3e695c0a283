"""What the pager does to a value of any size: searching, filtering, grouping and saving.

The errands run in a clerk. The pane is `screen/pager`, and line mode's is in `line`.
"""
