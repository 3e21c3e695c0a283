"""Decks and `Session`: statements run one after another, with no journal.

It runs in a child of `tty33 run`, or in the program that made the `Session`.
"""
