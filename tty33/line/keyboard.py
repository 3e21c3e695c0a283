"""Line mode's keyboard: the prompt, and the keys that are heard while the job works."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

from prompt_toolkit import PromptSession
from prompt_toolkit.application import run_in_terminal
from prompt_toolkit.input import create_input
from prompt_toolkit.input.typeahead import get_typeahead, store_typeahead
from prompt_toolkit.key_binding import KeyPress
from prompt_toolkit.keys import Keys
from prompt_toolkit.output import create_output

from tty33.line.prompt import Prompt
from tty33.monitor.attachment import Attachment
from tty33.monitor.settings import Settings


class Keyboard:
    """`offered` is the text with which the next prompt begins."""

    def __init__(self, settings: Settings) -> None:
        self.offered, self._settings = "", settings
        self._input, self._output = create_input(), create_output()
        self._prompts: dict[int, Prompt] = {}
        self._ahead: list[KeyPress] = []
        self._modes = ExitStack()

    def read(self, job: Attachment) -> str:
        if job.number not in self._prompts:
            self._prompts[job.number] = Prompt(job, self._settings, self._input, self._output)
        offered, self.offered = self.offered, ""
        return self._prompts[job.number].read(offered)

    def interject(self, work: Callable[[], None]) -> None:
        """From another thread, print something above the prompt, if one is waiting."""
        for app in [prompt.session.app for prompt in self._prompts.values()]:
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
