"""A terminal's settings. All but the speed are remembered."""

from __future__ import annotations

import json
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from engine.errors import AlgebraError
from engine.machine.files import Files, replace_file
from engine.printing.style import TELETYPE_WIDTH
from tty33.paper.rows import View

VERSION = 1
_REMEMBERED = ("theme", "bell", "echo", "typeset")


@dataclass
class Settings:
    path: Path
    theme: str = "model33"
    bell: bool = False
    echo: bool = True  # whether a file's statements are printed as IN reads them
    typeset: bool = False
    baud: int = 0  # full speed

    def __post_init__(self) -> None:
        with suppress(AlgebraError):
            for key, setting in self._stored().items():
                if key in _REMEMBERED and type(setting) is type(getattr(self, key)):
                    setattr(self, key, setting)

    def view(self, width: int, height: int) -> View:
        """A teletype has 72 columns, and no type to set with."""
        width = min(width, TELETYPE_WIDTH) if self.baud else width
        return View(max(width, 20), max(height, 6), self.typeset and not self.baud)

    def remember(self, key: str) -> None:
        stored = {**self._stored(), "version": VERSION, key: getattr(self, key)}
        replace_file(self.path, [json.dumps(stored, indent=2)])

    def _stored(self) -> dict[str, object]:
        """A file that we do not understand is neither used nor written over."""
        if not self.path.exists():
            return {}
        with suppress(ValueError, TypeError, KeyError):
            stored = json.loads(Files().read(str(self.path)))
            if stored["version"] <= VERSION:
                return dict(stored)
        raise AlgebraError("NOT REMEMBERED", f"{self.path} is damaged, or from a newer version")
