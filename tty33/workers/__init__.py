"""The processes that share SCHOONSCHIP's work: `local` ones on pipes, or a Dask `cluster`.

The process that does the algebra runs `local` or `cluster`. A local worker runs `process`, and a
worker of Dask's runs `remote`. `engine.machine.workers` says what they must do.
"""

from engine.machine.workers import Workers
from tty33.workers.local import Processes


def workers_for(ceiling: int, count: int | None = None, address: str | None = None) -> Workers:
    """Nothing is started or reached until it is needed."""
    if not address:
        return Processes(ceiling, count)
    from tty33.workers.cluster import Cluster

    return Cluster(address)
