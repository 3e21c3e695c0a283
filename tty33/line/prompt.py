"""Line mode's prompt for one job, with the same keys and advice as the screen's."""

from __future__ import annotations

import os
from itertools import islice

from prompt_toolkit import PromptSession
from prompt_toolkit.filters import Always, is_done, is_searching
from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.history import InMemoryHistory
from prompt_toolkit.input import Input
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent
from prompt_toolkit.keys import Keys
from prompt_toolkit.layout import ConditionalContainer, FormattedTextControl, HSplit, Window
from prompt_toolkit.layout.containers import VerticalAlign
from prompt_toolkit.layout.processors import Processor, Transformation, TransformationInput
from prompt_toolkit.lexers import PygmentsLexer
from prompt_toolkit.output import Output
from prompt_toolkit.search import accept_search
from prompt_toolkit.styles import Style, style_from_pygments_dict

from engine.machine.decks import plain_lines
from tty33.lexers import ROLES, lexer_for
from tty33.monitor.attachment import Attachment
from tty33.monitor.prompt import forgiving
from tty33.monitor.prompt.advice import Advice, advice
from tty33.monitor.prompt.completion import Completer
from tty33.monitor.prompt.recall import earlier_inputs
from tty33.monitor.settings import Settings
from tty33.paper.rows import harmless, in_capitals

_RECALLED = 2000
# The terminal's own colours, since line mode does not paint the paper behind a theme's.
_COLOURS = {
    "keyword": "bold",
    "function": "ansimagenta",
    "number": "ansigreen",
    "string": "ansiyellow",
    "comment": "italic",
}


class _Capitals(Processor):
    def apply_transformation(self, line: TransformationInput) -> Transformation:
        return Transformation([(each[0], in_capitals(each[1])) for each in line.fragments])


class Prompt:
    def __init__(self, job: Attachment, settings: Settings, input: Input, output: Output) -> None:
        self._job, self._settings, self._completer = job, settings, Completer(job)
        self._pasted = self._refused = ""  # the text just after a paste, or an Enter that waits
        colours = {token: _COLOURS[role] for token, role in ROLES.items()}
        self.session = session = PromptSession[str](
            multiline=True,
            key_bindings=self._keys(),
            history=InMemoryHistory(list(islice(earlier_inputs(job), _RECALLED))[::-1]),
            search_ignore_case=True,
            style=Style([]) if os.environ.get("NO_COLOR") else style_from_pygments_dict(colours),
            include_default_pygments_style=False,
            input=input,
            output=output,
        )
        session.layout.current_window.dont_extend_height = Always()
        beneath = ConditionalContainer(
            Window(FormattedTextControl(self._advice), height=1), ~is_done
        )
        session.layout.container = HSplit(
            [session.layout.container, beneath], align=VerticalAlign.TOP
        )

    def read(self, offered: str) -> str:
        prompt = f"{self._job.status.numbered + 1}* "
        return self.session.prompt(
            prompt,
            default=offered,
            prompt_continuation=" " * len(prompt),
            lexer=PygmentsLexer(type(lexer_for(self._job.mode.name))),
            input_processors=[_Capitals()] if self._settings.baud else [],
        )

    def _advice(self) -> StyleAndTextTuples:
        document = self.session.default_buffer.document
        if self._refused and document.text == self._refused:
            text, (start, end) = Advice(forgiving.awaited(self._job, document.text))
        else:
            text, (start, end) = advice(self._job, self._completer, document.text_before_cursor)
        parts = text[:start], text[start:end], text[end:]
        return list(zip(["dim", "bold underline", "dim"], map(harmless, parts), strict=True))

    def _keys(self) -> KeyBindings:
        keys = KeyBindings()
        keys.add("enter")(self._enter)
        keys.add("tab", filter=~is_searching)(lambda _: self._tab(1))
        keys.add("s-tab", filter=~is_searching)(lambda _: self._tab(-1))
        keys.add(Keys.BracketedPaste, filter=~is_searching)(self._paste)
        return keys

    def _enter(self, _: KeyPressEvent) -> None:
        if is_searching():
            accept_search()
        buffer = self.session.default_buffer
        text = forgiving.to_send(self._job, buffer.text, buffer.text == self._pasted)
        if text is None:
            buffer.newline(copy_margin=False)
            self._refused = buffer.text
        else:
            buffer.text, self._pasted = text, ""
            buffer.validate_and_handle()

    def _tab(self, step: int) -> None:
        buffer = self.session.default_buffer
        count, word = self._completer.tab(buffer.document.current_line_before_cursor, step)
        buffer.delete_before_cursor(count)
        buffer.insert_text(word)

    def _paste(self, event: KeyPressEvent) -> None:
        event.current_buffer.insert_text(plain_lines(event.data))
        self._pasted = event.current_buffer.text
