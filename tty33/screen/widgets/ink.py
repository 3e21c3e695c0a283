"""A theme's colours, for Textual and for the text that we draw ourselves."""

from __future__ import annotations

import os
import re

from rich.style import Style
from rich.text import Text
from textual.color import Color, Gradient
from textual.theme import Theme as TextualTheme

from engine.plots.plot import SHADES
from tty33.lexers import roles
from tty33.paper.colours import spans_of
from tty33.paper.rows import Row
from tty33.paper.themes import Theme

_BAND = 3  # rows, of a line printer's paper
_LONGEST_COLOURED = 2000
_SHADED = re.compile("[·░▒▓█]")


class Ink:
    def __init__(self, theme: Theme) -> None:
        self.theme = theme
        # With fewer colours a blend changes its hue by leaps, so a map keeps its characters.
        has_all = os.environ.get("COLORTERM") in ("truecolor", "24bit")
        self._blends = has_all and not os.environ.get("NO_COLOR")
        self.styles = {role: Style(color=colour) for role, colour in theme.colours.items()}
        self._papers = [
            self.styles["ink"] + Style(bgcolor=theme.colours[x]) for x in ("paper", "bar")
        ]
        self.found = Style(reverse=True)
        self.styles["marked"] = self.styles["ink"] + self.found
        self.emphasis = self.styles["ink"] + Style(bold=True, underline=True)
        self._kinds = {
            "error": self.styles["error"] + Style(bold=True),
            "warning": self.styles["warning"],
            "note": self.styles["faint"] + Style(italic=True),
        }

    def paper(self, row: int) -> Style:
        return self._papers[row // _BAND % 2]

    def coloured(self, line: str, mode: str) -> Text:
        text = Text(line, end="", no_wrap=True)
        for start, end, role in roles(mode, line[:_LONGEST_COLOURED]):
            text.stylize(self.styles[role], start, end)
        return text

    def printed(self, row: Row, mode: str = "") -> Text:
        if row.kind not in ("input", "echo"):
            text = Text(row.text, end="")
            text.stylize(self._kinds.get(row.kind, ""))
        else:
            text = self._typed(row, mode)
        for start, end, role in spans_of(row):
            text.stylize(self.styles.get(role) or self._shade(role), start, end)
        if row.kind == "picture" and self._blends:
            text.plain = _SHADED.sub("▀", text.plain)
        return text

    def _shade(self, role: str) -> Style:
        """A cell of a map has two, each between the pane's colour and the ink's."""
        stops = [Color.parse(self.theme.colours[name]) for name in ("pane", "accent", "ink")]
        stops.sort(key=lambda colour: colour.brightness, reverse=not self.theme.dark)
        gradient = Gradient(*zip((0, 0.8, 1), stops, strict=True))
        upper, lower = [gradient.get_rich_color(int(n) / SHADES) for n in role.split()[1:]]
        self.styles[role] = (
            Style(color=upper, bgcolor=lower) if self._blends else self.styles["accent"]
        )
        return self.styles[role]

    def _typed(self, row: Row, mode: str) -> Text:
        typed = self.coloured(row.text[row.prompt :], mode)
        typed.stylize(Style(bold=row.kind == "input"))
        return Text.assemble((row.text[: row.prompt], self.styles["faint"]), typed, end="")

    def for_textual(self) -> TextualTheme:
        colour = self.theme.colours
        return TextualTheme(
            name=f"tty33-{self.theme.name}-{hash(tuple(colour.values()))}",
            primary=colour["accent"],
            accent=colour["accent"],
            warning=colour["warning"],
            error=colour["error"],
            success=colour["success"],
            foreground=colour["ink"],
            background=colour["paper"],
            surface=colour["paper"],
            panel=colour["pane"],
            dark=self.theme.dark,
            variables={name: colour[role] for name, role in _VARIABLES.items()}
            | {"input-selection-background": f"{colour['accent']} 30%"},
        )


_VARIABLES = {
    "faint": "faint",
    "frame": "frame",
    "frame-ink": "frame-ink",
    "text": "ink",
    "text-muted": "faint",
    "block-cursor-background": "frame",
    "block-cursor-foreground": "frame-ink",
    "input-cursor-background": "ink",
    "input-cursor-foreground": "paper",
    "scrollbar": "faint",
    "scrollbar-background": "pane",
}
