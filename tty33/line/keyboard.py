"""Line mode's keyboard: the prompt, and the keys that are heard while the job works."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

from prompt_toolkit import PromptSession
from prompt_toolkit.application import run_in_terminal
from prompt_toolkit.completion import CompleteEvent, Completer, Completion
from prompt_toolkit.document import Document
from prompt_toolkit.filters import is_searching
from prompt_toolkit.history import InMemoryHistory
from prompt_toolkit.input import create_input
from prompt_toolkit.input.typeahead import get_typeahead, store_typeahead
from prompt_toolkit.key_binding import KeyBindings, KeyPress, KeyPressEvent
from prompt_toolkit.keys import Keys
from prompt_toolkit.lexers import PygmentsLexer
from prompt_toolkit.output import create_output
from prompt_toolkit.shortcuts import CompleteStyle
from prompt_toolkit.styles import Style, style_from_pygments_dict

from tty33.lexers import ROLES, lexer_for
from tty33.monitor.attachment import Attachment
from tty33.monitor.prompt.completion import completions

_RECALLED = 1000
# The terminal's own colours, since line mode does not paint the paper behind a theme's.
_COLOURS = {
    "keyword": "bold",
    "function": "ansimagenta",
    "number": "ansigreen",
    "string": "ansiyellow",
    "comment": "italic",
}


class _Completer(Completer):
    def __init__(self, job: Attachment) -> None:
        self._job = job

    def get_completions(self, document: Document, _: CompleteEvent) -> Iterator[Completion]:
        begun, words = completions(self._job, document.current_line_before_cursor)
        return (Completion(word, -len(begun)) for word in words)


class Keyboard:
    def __init__(self) -> None:
        self._input, self._output = create_input(), create_output()
        self._sessions: dict[int, PromptSession[str]] = {}
        self._ahead: list[KeyPress] = []
        self._modes = ExitStack()

    def read(self, job: Attachment) -> str:
        if job.number not in self._sessions:
            self._sessions[job.number] = self._session(job)
        prompt = f"{job.status.numbered + 1}* "
        return self._sessions[job.number].prompt(
            prompt,
            prompt_continuation=" " * len(prompt),
            lexer=PygmentsLexer(type(lexer_for(job.mode.name))),
        )

    def _session(self, job: Attachment) -> PromptSession[str]:
        keys, last = KeyBindings(), job.status.inputs

        @keys.add("enter", filter=~is_searching)
        def send(event: KeyPressEvent) -> None:
            buffer = event.current_buffer
            if job.is_complete(buffer.text):
                buffer.validate_and_handle()
            else:
                buffer.newline(copy_margin=False)

        past = [each.text for each in job.link.inputs(last - _RECALLED, last) if each.text]
        colours = {token: _COLOURS[role] for token, role in ROLES.items()}
        return PromptSession(
            multiline=True,
            key_bindings=keys,
            history=InMemoryHistory(past),
            completer=_Completer(job),
            complete_while_typing=False,
            complete_style=CompleteStyle.READLINE_LIKE,
            style=Style([]) if os.environ.get("NO_COLOR") else style_from_pygments_dict(colours),
            include_default_pygments_style=False,
            input=self._input,
            output=self._output,
        )

    def interject(self, work: Callable[[], None]) -> None:
        """From another thread, print something above the prompt, if one is waiting."""
        for app in [session.app for session in self._sessions.values()]:
            if loop := app.loop:
                loop.call_soon_threadsafe(run_in_terminal, work, context=app.context)

    def ask(self, question: str) -> str:
        session = PromptSession[str](input=self._input, output=self._output)
        try:
            return session.prompt(question + " ").strip()
        except (EOFError, KeyboardInterrupt):
            return "Q"

    @contextmanager
    def listening(self) -> Iterator[None]:
        """Hear keys as they come. Those not taken meanwhile go to the next prompt."""
        self._listen()
        try:
            yield
        finally:
            self._rest()

    @contextmanager
    def resting(self) -> Iterator[None]:
        self._rest()
        try:
            yield
        finally:
            self._listen()

    def _listen(self) -> None:
        self._modes.enter_context(self._input.raw_mode())
        self._ahead = get_typeahead(self._input)

    def _rest(self) -> None:
        store_typeahead(self._input, self._ahead)
        self._ahead = []
        self._modes.close()

    def was_pressed(self, key: Keys) -> bool:
        """Whether a control key has been. Ctrl+C also drops what was typed before it."""
        self._ahead += self._input.read_keys()
        if self._input.closed:
            raise EOFError
        places = [n for n, press in enumerate(self._ahead) if press.key == key]
        for n in reversed(places):
            del self._ahead[0 if key == Keys.ControlC else n : n + 1]
        return bool(places)

    def is_interrupted(self) -> bool:
        return any(press.key == Keys.ControlC for press in self._ahead)

    def take_command(self) -> str:
        """A monitor command that has been typed in full, ahead of anything else."""
        found = re.match(r"\.[A-Za-z][ -~]*[\r\n]", "".join(press.data for press in self._ahead))
        if found is None:
            return ""
        del self._ahead[: found.end()]
        return found[0].strip()
