"""The footer: the chief keys of whatever has the focus, as many as fit."""

from __future__ import annotations

from rich.style import Style
from rich.text import Text
from textual.binding import Binding
from textual.widget import Widget

from tty33.monitor.keys import KEYS
from tty33.screen.widgets.base import app_of

_ORDER = {key.help: n for n, key in enumerate(key for keys in KEYS.values() for key in keys)}
_EDITING = {key.help for key in KEYS["editor"]}
_ALWAYS = len(KEYS["anywhere"])


class Footer(Widget):
    """Textual's own runs off the edge at 80 columns, and builds its widgets anew at each change."""

    def on_mount(self) -> None:
        self.auto_links = False
        self.screen.bindings_updated_signal.subscribe(self, self._keys_changed)

    def _keys_changed(self, _: object) -> None:
        """The editor's keys take two lines."""
        shown = self.screen.active_bindings.values()
        self.styles.height = 1 + any(each.binding.tooltip in _EDITING for each in shown)
        self.refresh()

    def render(self) -> Text:
        shown = {b.binding.description: b.binding for b in self.screen.active_bindings.values()}
        keys = sorted((b for b in shown.values() if b.show), key=_rank)
        always = Text.assemble(*[self._entry(key) for key in keys if _rank(key) < _ALWAYS])
        has_many = any(key.tooltip in _EDITING for key in keys)
        rooms = [*[self.app.size.width] * has_many, self.app.size.width - len(always)]
        lines = [Text() for _ in rooms]
        for entry in [self._entry(key) for key in keys if _rank(key) >= _ALWAYS]:
            fitting = [x for x, room in zip(lines, rooms, strict=True) if len(x + entry) <= room]
            for line in fitting[:1]:
                line.append_text(entry)
        lines[-1].truncate(rooms[-1], pad=True)
        return Text("\n", no_wrap=True).join(lines) + always

    def _entry(self, key: Binding) -> Text:
        name = key.key_display or key.key.title()
        accent = app_of(self).ink.styles["accent"] + Style(bold=True)
        entry = Text.assemble(" ", (name, accent), f" {key.description} ")
        entry.apply_meta({"@click": f"app.simulate_key({key.key!r})"})
        return entry


def _rank(key: Binding) -> int:
    return _ORDER.get(key.tooltip, len(_ORDER))
