"""A temporary folder that goes when its process does, even by a hang-up or a kill."""

import subprocess
import weakref
from tempfile import mkdtemp

_SWEEPER = 'trap "" HUP INT TERM; read nothing; exec rm -rf -- "$0"'


class Scratch:
    """A shell waits on a pipe from this process, and removes the folder when the pipe closes."""

    def __init__(self) -> None:
        self.name = mkdtemp(prefix="tty33-")
        quiet = subprocess.DEVNULL
        sweeper = subprocess.Popen(
            ["/bin/sh", "-c", _SWEEPER, self.name],
            stdin=subprocess.PIPE,
            stdout=quiet,
            stderr=quiet,
            start_new_session=True,
        )
        weakref.finalize(self, sweeper.communicate)
