"""What the editor holds and works out: drafts, their windows, verdicts, finding and replacing.

Drafts are in the terminal, and the errands run in a clerk. The pane is `screen/editor`.
"""
