"""tty33: the 1967 REDUCE teletype session, on a fast algebra engine.

>>> from tty33 import Session
>>> Session().run("SM F = (X + Y)**2 $")
[Record(input=1, kind='value', name='F', text='X**2 + 2*X*Y + Y**2')]
"""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from tty33.batch.record import Record
    from tty33.batch.session import Session

__all__ = ["Record", "Session"]


def __getattr__(name: str) -> object:
    """Load them on first use, so that the commands, which need neither, start at once."""
    if name not in __all__:
        raise AttributeError(f"module 'tty33' has no attribute {name!r}")
    from tty33.batch import session

    return getattr(session, name)
