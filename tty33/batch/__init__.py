"""Decks and `Session`: statements run one after another, with no journal.

The program that made a `Session` runs `session`, `connection`, `messages` and `record`, which must
not import the engine. Its child runs `server`, and a child of `tty33 run` runs `run`.
"""
