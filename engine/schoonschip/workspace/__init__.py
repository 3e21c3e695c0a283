"""What lasts from one section to the next: names, kept expressions and the common file.

The process that does the algebra runs it, and so do its workers.
"""
