"""What every mode stands on: transactions, the workspace, decks, files and stored values.

The worker and a batch run execute it. The terminals use only `modes`, `decks` and `codec`.
"""
