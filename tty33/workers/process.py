"""A local worker. It does the tasks that come on its standard input, until that closes."""

import sys
from multiprocessing.connection import Connection

from engine.forms.integers import one_thread
from engine.machine.stack import deep_stack
from tty33.processes import child


def main(ceiling: int) -> None:
    out, _ = child.begin(ceiling)
    requests, replies = Connection(0), Connection(out.fileno())
    with one_thread(), deep_stack():
        while True:
            task, count = requests.recv()
            note, parcels = task(
                [requests.recv_bytes() for _ in range(count)], ceiling, lambda: None
            )
            replies.send((note, len(parcels)))
            for _ in range(len(parcels)):
                replies.send_bytes(parcels.pop(0))


if __name__ == "__main__":
    main(int(sys.argv[1]))
