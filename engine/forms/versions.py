"""The mark by which a value says how far it is up to date."""


class Version:
    """One moment in the life of some definitions and rules.

    `changes` gives the number of the moment at which each name last changed. Versions that do not
    share it have nothing to do with each other.
    """

    __slots__ = ("changes", "number")

    def __init__(self, changes: dict[str, int], number: int) -> None:
        self.changes = changes
        self.number = number


UNCHECKED = Version({}, 0)
