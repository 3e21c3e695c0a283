"""Workers on a Dask cluster, which schedules the tasks, spills their results, and makes again
whatever a lost worker held."""

from __future__ import annotations

import logging
import signal
import time
import warnings
from collections.abc import Iterable, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from importlib.metadata import version
from itertools import islice
from typing import TYPE_CHECKING, Any

from engine.errors import AlgebraError
from engine.machine.workers import Carried, Done, Order, Parcel

if TYPE_CHECKING:
    from distributed import Client, Future

VERSION = version("tty33")

_CONNECTING = 5  # seconds
_DESERTED = 30  # seconds for which there may be no worker
_AHEAD = 2  # orders under way for each worker


class _Stored:
    """A parcel on the cluster."""

    def __init__(self, cluster: Cluster, future: Future[bytes], length: int) -> None:
        self.cluster, self.future, self._length = cluster, future, length

    def __len__(self) -> int:
        return self._length

    def read(self) -> bytes:
        with self.cluster.explaining():
            self.cluster.wait([self.future])
            return self.future.result()


class Cluster:
    patience = 0.2
    is_remote = True

    def __init__(self, address: str) -> None:
        self.address = address
        self.is_lost = False  # whether parcels that were there may have gone
        self._client: Client | None = None
        self._running: dict[Future[Any], tuple[int, Future[Any]]] = {}

    @property
    def client(self) -> Client:
        self._client = self._client or self._connected()
        return self._client

    def _connected(self) -> Client:
        try:
            from distributed import Client
        except ImportError:
            cause = "it needs Dask, which pip install 'tty33[cluster]' gives"
            raise AlgebraError("CLUSTER NOT AVAILABLE", cause) from None
        logging.getLogger("distributed").setLevel(logging.CRITICAL + 1)
        warnings.filterwarnings("ignore", module="distributed")
        # Dask's threads take over this mask, so that a closed socket cannot end the process.
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGPIPE, signal.SIGINT})
        try:
            client = Client(self.address, timeout=_CONNECTING, set_as_default=False, name="tty33")
        except Exception as problem:
            cause = f"no Dask scheduler answers at {self.address}"
            cause += "" if isinstance(problem, OSError) else f" ({problem})"
            raise AlgebraError("CLUSTER NOT REACHED", cause) from None
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        try:
            with self.explaining():
                _check_versions(client)
        except AlgebraError:
            client.close()
            raise
        return client

    def close(self) -> None:
        if self._client:
            with suppress(OSError, TimeoutError):
                self._client.close()

    @contextmanager
    def explaining(self) -> Iterator[None]:
        try:
            yield
        except (AlgebraError, MemoryError):
            raise
        except Exception as problem:
            self.is_lost = True
            is_gone = isinstance(problem, OSError | CancelledError) or not self._is_running()
            cause = f"the scheduler at {self.address} has gone" if is_gone else _cause(problem)
            raise AlgebraError("CLUSTER FAILED", cause) from None

    def _is_running(self) -> bool:
        return not self._client or self._client.status == "running"

    def count(self) -> int:
        """It waits for a while for the first, as when a cluster is starting or one is restarted."""
        deadline = time.monotonic() + _DESERTED
        with self.explaining():
            while not (found := len(self.client.nthreads())):
                if time.monotonic() > deadline:
                    self.is_lost = True
                    raise AlgebraError("CLUSTER FAILED", f"{self.address} has no workers")
                time.sleep(0.1)
        return found

    @contextmanager
    def engaged(self) -> Iterator[None]:
        try:
            yield
        finally:
            running, self._running = self._running, {}
            if running and self._is_running():
                with suppress(OSError):
                    self.client.cancel([task for _, task in running.values()])

    def shared(self, data: bytes) -> Parcel:
        """It is the result of a task, since what is scattered cannot be made again."""
        with self.explaining():
            return _Stored(self, self.client.submit(bytes, data, pure=False), len(data))

    def run(self, orders: Iterable[Order]) -> Iterator[Done]:
        numbered, most = enumerate(orders), _AHEAD * self.count()
        while True:
            for number, order in islice(numbered, most - len(self._running)):
                self._submit(number, order)
            if not self._running:
                return
            yield self._next_done()

    def _submit(self, number: int, order: Order) -> None:
        from distributed.protocol.pickle import dumps

        from tty33.workers import remote

        inputs = [
            of.future if isinstance(of, _Stored) and of.cluster is self else of.read()
            for of in order.inputs
        ]
        with self.explaining():
            submit = self.client.submit
            task = submit(remote.perform, VERSION, dumps(order.task), *inputs, pure=False)
            self._running[submit(remote.summary, task, priority=1)] = number, task

    def _next_done(self) -> Done:
        from tty33.workers import remote

        with self.explaining():
            summary = self.wait(list(self._running))
            note, found = summary.result()
            number, task = self._running.pop(summary)
            places = [place for place, data in enumerate(found) if isinstance(data, int)]
            futures = iter(self.client.map(remote.parcel, [task] * len(places), places, priority=1))
        parcels: list[Parcel] = [
            _Stored(self, next(futures), data) if isinstance(data, int) else Carried(data)
            for data in found
        ]
        return Done(number, note, parcels)

    def wait(self, futures: list[Future[Any]]) -> Future[Any]:
        """The first that is done. Dask itself would wait for ever for a worker to come."""
        from distributed import wait

        while not (done := [future for future in futures if future.done()]):
            try:
                with self.client.as_current():
                    wait(futures, timeout=1, return_when="FIRST_COMPLETED")
            except TimeoutError:
                self.count()
        return done[0]


def _check_versions(client: Client) -> None:
    found = client.run(version, "tty33", on_error="return")
    for address, theirs in sorted(found.items()):
        if theirs != VERSION:
            has = f"tty33 {theirs}" if isinstance(theirs, str) else "no tty33"
            cause = f"the worker at {address} has {has}, and this is {VERSION}"
            raise AlgebraError("CLUSTER OF ANOTHER VERSION", cause)


def _cause(problem: Exception) -> str:
    if type(problem).__name__ == "KilledWorker":
        return "a task ended each worker that it was given to, most likely for want of memory"
    return str(problem).partition("\n")[0] or type(problem).__name__
