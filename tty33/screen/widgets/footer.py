"""The footer: the chief keys of whatever has the focus, as many as fit."""

from __future__ import annotations

from rich.style import Style
from rich.text import Text
from textual.binding import Binding
from textual.widget import Widget

from tty33.monitor.keys import KEYS
from tty33.screen.widgets.base import app_of

_ORDER = {key.help: n for n, key in enumerate(key for keys in KEYS.values() for key in keys)}
_ALWAYS = len(KEYS["anywhere"])


class Footer(Widget):
    """Textual's own runs off the edge at 80 columns, and builds its widgets anew at each change."""

    def on_mount(self) -> None:
        self.auto_links = False
        self.screen.bindings_updated_signal.subscribe(self, lambda _: self.refresh())

    def render(self) -> Text:
        shown = {b.binding.description: b.binding for b in self.screen.active_bindings.values()}
        keys = sorted((b for b in shown.values() if b.show), key=_rank)
        always = Text.assemble(*[self._entry(key) for key in keys if _rank(key) < _ALWAYS])
        line = Text(no_wrap=True)
        for entry in [self._entry(key) for key in keys if _rank(key) >= _ALWAYS]:
            line += entry if len(line) + len(entry) + len(always) <= self.size.width else ""
        line.truncate(self.size.width - len(always), pad=True)
        return line + always

    def _entry(self, key: Binding) -> Text:
        name = key.key_display or key.key.title()
        accent = app_of(self).ink.styles["accent"] + Style(bold=True)
        entry = Text.assemble(" ", (name, accent), f" {key.description} ")
        entry.apply_meta({"@click": f"app.simulate_key({key.key!r})"})
        return entry


def _rank(key: Binding) -> int:
    return _ORDER.get(key.tooltip, len(_ORDER))
