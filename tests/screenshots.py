"""A pseudo-terminal's screen as a picture."""

from functools import cache
from pathlib import Path

import matplotlib
from PIL import Image, ImageDraw, ImageFont

_FONTS = Path(matplotlib.get_data_path(), "fonts", "ttf")
_NAMED = {"brown": "#a86f00", "blue": "#3b6fd4", "green": "#2a8a3a", "magenta": "#a040b0"}
# As terminals do, we draw these ourselves, so that they join. Each is boxes in eighths of a cell.
_BLOCKS = {"█": [(0, 0, 8, 8)], "▀": [(0, 0, 8, 4)], "▐": [(4, 0, 8, 8)], "▕": [(7, 0, 8, 8)]}
_DOTS = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)]


@cache
def _font(size, bold, italic):
    kind = "Bold" * bold + "Oblique" * italic
    return ImageFont.truetype(_FONTS / f"DejaVuSansMono{kind and '-' + kind}.ttf", size)


def _colour(name, usual):
    if name == "default":
        return usual
    return "#" + name if all(c in "0123456789abcdef" for c in name) else _NAMED.get(name, name)


@cache
def _cell(char, size):
    width, height = round(size * 0.6), round(size * 1.2)
    ink, paper = _colour(char.fg, "#202020"), _colour(char.bg, "#ffffff")
    ink, paper = (paper, ink) if char.reverse else (ink, paper)
    cell = Image.new("RGB", (width, height), paper)
    pen, text = ImageDraw.Draw(cell), char.data or " "
    if text in _BLOCKS:
        for a, b, c, d in _BLOCKS[text]:
            pen.rectangle(
                (a * width // 8, b * height // 8, c * width // 8, d * height // 8 - 1), ink
            )
    elif "⠀" <= text <= "⣿":
        for bit, (across, down) in enumerate(_DOTS):
            x, y = (across + 0.5) * width / 2, (down + 0.5) * height / 4
            if ord(text) >> bit & 1:
                pen.rectangle((x - 1, y - 1, x + 0.9, y + 0.9), ink)
    else:
        is_text = text < "─"
        pen.text((0, 0), text, ink, _font(size, char.bold, char.italics and is_text))
    if char.underscore:
        pen.line((0, height - 1, width, height - 1), ink)
    return cell


def picture(screen, size=15):
    """`screen` is pyte's, and `size` the type's in pixels."""
    width, height = _cell(screen.default_char, size).size
    image = Image.new("RGB", (screen.columns * width, screen.lines * height))
    for y in range(screen.lines):
        for x in range(screen.columns):
            image.paste(_cell(screen.buffer[y][x], size), (x * width, y * height))
    return image
