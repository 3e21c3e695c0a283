"""A supervisor of version 0.1 wants a worker. It cannot use ours, so ours takes over its job."""

import os
import signal
import sys
from pathlib import Path

from tty33.journal.history import Status
from tty33.journal.home import Home
from tty33.journal.link import Line, dial


def main(path: str, job: str, _ceiling: str) -> None:
    home = Home(Path(path))
    line = Line(home, int(job))
    if Status(*line.call("status")).trouble:
        cause = "this job can go on once there is room on the disk for its journal"
        line.call("last_words", "TTY33 HAS BEEN UPGRADED", cause)
    else:
        os.kill(os.getppid(), signal.SIGKILL)
        line.wait_for_end()
        dial(home, int(job))


if __name__ == "__main__":
    main(*sys.argv[1:])
