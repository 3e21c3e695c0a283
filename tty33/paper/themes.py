"""Themes: one TOML file each, of those that ship and of the user's own."""

from __future__ import annotations

import re
import tomllib
from pathlib import Path
from typing import NamedTuple

from engine.errors import AlgebraError, nearest
from engine.machine.files import Files
from tty33.journal.history import Json
from tty33.journal.home import Home, shipped

VERSION = 1
USUAL = "model33"


class Theme(NamedTuple):
    """`colours` has those of the syntax too."""

    name: str
    title: str
    dark: bool
    colours: dict[str, str]


def theme_files(home: Home) -> dict[str, Path]:
    folders = (shipped("themes"), home.path / "themes")
    return {path.stem.lower(): path for folder in folders for path in sorted(folder.glob("*.toml"))}


def load_theme(home: Home, name: str) -> Theme:
    """A colour that a theme leaves out is that of the usual theme, or the ink's for syntax."""
    files, name = theme_files(home), name.lower()
    if name not in files:
        cause = nearest(name, files) or f"the themes are {', '.join(files)}"
        raise AlgebraError(f"THEME {name.upper()} NOT FOUND", cause)
    usual = tomllib.loads(Files().read(str(shipped("themes") / f"{USUAL}.toml")))
    try:
        given = tomllib.loads(Files().read(str(files[name])))
        return Theme(name, str(given.get("title", name)), *_appearance(given, usual))
    except (ValueError, TypeError) as problem:
        raise AlgebraError(f"CANNOT READ {files[name]}", str(problem)) from None


def _appearance(given: Json, usual: Json) -> tuple[bool, dict[str, str]]:
    if given.get("version", VERSION) > VERSION:
        raise ValueError("it is from a newer version of tty33")
    colours = {**usual["colours"], **given.get("colours", {})}
    colours.setdefault("bar", colours["paper"])
    colours |= {**dict.fromkeys(usual["syntax"], colours["ink"]), **given.get("syntax", {})}
    for key, colour in colours.items():
        if not re.fullmatch("#[0-9a-fA-F]{6}", str(colour)):
            raise ValueError(f"{key} must be a colour such as #f4ecc8")
    return bool(given.get("dark")), colours
