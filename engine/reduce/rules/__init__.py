"""Rules as users write them: from a statement into the workspace, and from there into a rule book.

The worker and a batch run execute it.
"""
