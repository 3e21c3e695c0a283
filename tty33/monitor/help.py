"""Help, made from the same tables as the instructions, commands and keys themselves."""

from __future__ import annotations

from collections.abc import Sequence
from textwrap import fill, indent

from engine.errors import AlgebraError, nearest
from engine.machine.modes import Topic
from tty33.monitor.keys import KEYS

_WIDTH = 72


def text(wanted: str, language: Sequence[Topic], commands: Sequence[Topic]) -> str:
    wanted = wanted.upper()
    if not wanted:
        return _overview(language, commands)
    if wanted == "KEYS":
        return "\n\n".join(f"{place.upper()}\n{keys_in(place)}" for place in KEYS)
    topics = [*language, *commands]
    if found := [topic for topic in topics if topic.name in (wanted, "." + wanted)]:
        return "\n\n".join(map(explanation, found))
    if wanted.lower() in KEYS:
        return keys_in(wanted.lower())
    hint = nearest(wanted, [topic.name for topic in topics]) or ".HELP lists the topics"
    raise AlgebraError(f"NO HELP FOR {wanted}", hint)


def explanation(topic: Topic, width: int = _WIDTH) -> str:
    example = f"\nFor example:\n{indent(topic.example, '    ')}" if topic.example else ""
    return f"{topic.usage}\n{_paragraph(topic.help, '    ', width)}{example}"


def keys_in(place: str, width: int = _WIDTH) -> str:
    return "\n".join(
        fill(f"{key.name:11}{key.help}", width, subsequent_indent=" " * 11) for key in KEYS[place]
    )


def _overview(language: Sequence[Topic], commands: Sequence[Topic]) -> str:
    return "\n".join(
        [
            "The language:",
            _paragraph(" ".join(sorted({topic.name for topic in language})), "  "),
            "The monitor:",
            _paragraph(" ".join(sorted(topic.name for topic in commands)), "  "),
            ".HELP and any of these explains it, and .HELP KEYS lists the keys.",
        ]
    )


def _paragraph(words: str, margin: str, width: int = _WIDTH) -> str:
    return fill(words, width, initial_indent=margin, subsequent_indent=margin)
