"""Files that results are sent to. Which are open is in the workspace, so it outlives a process."""

import os
from collections.abc import Iterable

from engine.machine.files import Files
from engine.machine.workspace import Workspace
from engine.printing.identifiers import Identifiers
from engine.printing.paper import statement_lines
from engine.printing.records import Record

OPEN_FILES = "files"  # the one that results go to has the text "OUT"


class Output:
    def __init__(self, workspace: Workspace, files: Files) -> None:
        self._files = files
        self._workspace = workspace
        self._open = workspace.table(OPEN_FILES)
        self._identifiers = Identifiers()

    def select(self, path: str | None) -> None:
        """Send results to a file, emptied unless it is open already, or back to the paper."""
        for other in list(self._open):
            self._workspace.set(OPEN_FILES, other)
        if not self._open:
            self._identifiers = Identifiers()
        if path is not None:
            self._files.write(path, (), append=os.path.abspath(path) in self._open)
            self._workspace.set(OPEN_FILES, os.path.abspath(path), "OUT")

    def shut(self, path: str) -> bool:
        return self._workspace.remove(OPEN_FILES, os.path.abspath(path))

    def write(self, record: Record) -> bool:
        """Add a record to the chosen file, and say whether there was one."""
        if self.is_chosen:
            self.write_lines(statement_lines(record, known=self._identifiers))
        return self.is_chosen

    @property
    def is_chosen(self) -> bool:
        return any(entry.text for entry in self._open.values())

    def write_lines(self, lines: Iterable[str]) -> None:
        """Add lines to the chosen file, just as they are."""
        for path, entry in self._open.items():
            if entry.text:
                self._files.write(path, lines, append=True)
