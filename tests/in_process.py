"""Running statements as `Session` does, but without the time that starting a process takes."""

from engine.machine.decks import Deck, plain_lines
from engine.machine.modes import mode_named
from tty33.batch.runner import Runner, public_record
from tty33.processes.memory import default_ceiling


class LocalSession:
    def __init__(self, mode="reduce67"):
        self._records = []
        self._runner = Runner(mode_named(mode), self._keep, default_ceiling())

    def _keep(self, number, record):
        self._records.append(public_record(number, record))

    def run(self, text):
        self._records = []
        for statement in self._runner.statements(Deck(plain_lines(text))):
            self._runner.run(statement)
        return self._records
