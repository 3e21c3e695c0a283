"""The identifiers in a file of code, so that two names never become one."""

from itertools import count

_LONGEST = 60  # characters: Fortran takes 63


class Identifiers:
    """The first name to ask for an identifier has it, and any other gets a number after it.

    >>> known = Identifiers()
    >>> [known.claim("fortran", name, name, ignores_case=True) for name in ("a", "A", "a")]
    ['a', 'A_2', 'a']
    """

    def __init__(self) -> None:
        self._given: dict[tuple[str, str], str] = {}
        self._taken: set[tuple[str, str]] = set()

    def claim(self, language: str, name: str, wanted: str, ignores_case: bool) -> str:
        if (language, name) not in self._given:
            stem = wanted[:_LONGEST] if ignores_case else wanted
            choices = (stem if n == 1 else f"{stem.rstrip('_')}_{n}" for n in count(1))
            given = next(each for each in choices if self.is_free(language, each, ignores_case))
            self._given[language, name] = given
            self._taken.add((language, given.upper() if ignores_case else given))
        return self._given[language, name]

    def is_free(self, language: str, identifier: str, ignores_case: bool) -> bool:
        return (language, identifier.upper() if ignores_case else identifier) not in self._taken
