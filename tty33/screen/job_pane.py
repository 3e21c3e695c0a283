"""One job's tab: its roll, its prompt, and the panes that open beside them."""

from __future__ import annotations

from typing import ClassVar, cast

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.containers import Container, Horizontal, Vertical
from textual.timer import Timer
from textual.widgets import Label, TextArea

from engine.machine.modes import Holding
from tty33.monitor import commands, lookup
from tty33.monitor.attachment import Attachment
from tty33.monitor.monitor import Terminal
from tty33.monitor.prompt import forgiving
from tty33.monitor.prompt.advice import Advice
from tty33.paper import greeting
from tty33.paper.rows import harmless
from tty33.recording.exports import first_mode
from tty33.screen.editor.editor import Editor
from tty33.screen.prompt import Prompt
from tty33.screen.roll.pacing import Pacer
from tty33.screen.roll.roll import Roll
from tty33.screen.widgets.base import WIDE, app_of, bindings
from tty33.screen.widgets.status import Bar, job_facts
from tty33.screen.workspace_panel import WorkspacePanel

_NARROW = 60  # columns, under which the status line leaves out the memory
_FRAME = 1 / 30
_PAUSE = 0.2  # seconds without a key, after which unsent text is put in the journal
_LONG = 10  # seconds, of a calculation whose end rings the bell


class JobPane(Vertical):
    BINDINGS: ClassVar = bindings("roll", priority=True)

    def __init__(self, job: Attachment) -> None:
        super().__init__()
        self.job = job
        mode = first_mode(job.link, job.mode.name)
        head = greeting.opening(mode) + greeting.suggestions(mode)
        self.roll = Roll(job.link, job.status.inputs, mode, head)
        self.prompt = Prompt(job, self._enter)
        self.editor = Editor(job, self._send, self.focus_prompt)
        self.panel = WorkspacePanel(job, self._open)
        self._number, self._hint, self._trouble = [
            Label(markup=False, classes=name) for name in ("number", "advice", "trouble")
        ]
        self._bar, self._advice = Bar(), Advice()
        self._pacer: Pacer | None = None
        self._pending: dict[str, Timer] = {}

    @property
    def terminal(self) -> Terminal:
        return cast(Terminal, self.app)

    def compose(self) -> ComposeResult:
        with Horizontal():
            with Container(classes="desk"):
                with Vertical(classes="paper"):
                    yield self.roll
                    yield Horizontal(self._number, self.prompt, classes="line")
                    yield self._hint
                yield self.editor
            yield self.panel
        yield self._trouble
        yield self._bar

    def on_mount(self) -> None:
        self.prompt.rewrite(self.prompt.abridged(self.job.link.call("note", "prompt") or ""))
        self.settings_changed()
        self._show_status()

    def on_resize(self) -> None:
        self.set_class(self.size.width >= WIDE, "-wide")
        app_of(self).guarded(self._show_status)()

    def focus_prompt(self) -> None:
        self.screen.set_focus(self.prompt)

    def take_focus(self) -> None:
        self.screen.set_focus(self.editor.area if self.editor.display else self.prompt)

    def on_descendant_blur(self) -> None:
        """Textual drops the focus of a widget that has no room, even for a moment."""
        if self.display and self.screen.focused is None:
            self.take_focus()

    def settings_changed(self) -> None:
        baud = self.terminal.settings.baud
        self._pacer = (self._pacer or Pacer(self.roll)) if baud else None
        if self._pacer:
            self._pacer.baud = baud
        self.roll.reveal = self._pacer.reveal if self._pacer else lambda _, rows: rows
        self._restart("printing", self.set_interval(_FRAME, self._print) if self._pacer else None)
        self._hold_prompt()
        for area in (self.prompt, self.editor.area):
            area.colour_again()

    def _print(self) -> None:
        if self._pacer:
            self._pacer.tick()
        self._hold_prompt()

    def _hold_prompt(self) -> None:
        """A teletype has one head, so the prompt waits for the printing. Keys are still taken."""
        is_held = bool(self._pacer and self._pacer.holds_prompt(self.job.status.inputs))
        if is_held != self.prompt.is_unseen:
            self.prompt.is_unseen = is_held
            self._number.visible = self._hint.visible = not is_held
            self.prompt.refresh()
            self._show_status()

    def _restart(self, name: str, timer: Timer | None) -> None:
        if name in self._pending:
            self._pending.pop(name).stop()
        if timer:
            self._pending[name] = timer

    def told(self, changed: int | None) -> None:
        """News has come. It may be older than what we have seen for ourselves, so ask again."""
        before, self.job.status = self.job.status, self.job.link.status()
        if changed is not None:
            self.roll.changed(changed, self.job.status.inputs)
            if changed != self.job.status.inputs or self.roll.input(changed).text:
                self._workspace_changed()
        if self.job.deferred and changed is not None:
            self._obey_deferred()
        self._show_status()
        was_long = before.started is not None and self._last_seconds() > _LONG
        if was_long and self.job.status.state == "idle" and self.terminal.settings.bell:
            self.app.bell()

    def _obey_deferred(self) -> None:
        """A pane that opened now would take keys that are meant for something else."""
        if self.screen.is_current and self.screen.focused is self.prompt and not self.prompt.text:
            commands.obey(self.terminal, self.job.deferred, waiting=True)
        elif self.job.status.state != "busy":
            self.prompt.say(f"The job is ready for {self.job.deferred}")
            self.job.deferred = ""

    def _workspace_changed(self) -> None:
        if self.panel.display and "panel" not in self._pending:
            self._pending["panel"] = self.set_timer(_FRAME, self._fill_panel)
        if self.job.status.state == "idle":
            self.editor.check()

    def _fill_panel(self) -> None:
        del self._pending["panel"]
        self.panel.fill()

    def _last_seconds(self) -> float:
        last = self.job.link.numbered(self.job.status.numbered)
        return last.seconds if last else 0.0

    def on_editor_working(self) -> None:
        self._show_status()

    def _show_status(self) -> None:
        status = self.job.status
        state, core = job_facts(status, self._last_seconds() if status.numbered else None)
        state = [self.editor.work or fact if fact == "READY" else fact for fact in state]
        state += ["PRINTING  Ctrl+O skips" * (self.prompt.is_unseen and status.state != "busy")]
        self._bar.say(state, core if self.app.size.width >= _NARROW else [])
        if self._number.content != (number := f"{status.numbered + 1}*"):
            self._number.update(number, layout=len(number) != len(str(self._number.content)))
        self.prompt.mode = status.mode
        if self._trouble.content != (warning := harmless(self.job.warning)):
            self._trouble.update(warning)
        self._trouble.display = bool(warning)

    def _enter(self, text: str) -> None:
        self.roll.wind(to_end=True)
        forgiving.enter(self.terminal, text)
        if self._pacer and not self.job.is_closed:
            self._pacer.expect()
            self._hold_prompt()

    def _send(self, text: str) -> None:
        self.roll.wind(to_end=True)
        commands.take(self.terminal, text)

    def _open(self, holding: Holding, editing: bool) -> None:
        value = lookup.value_of(holding)
        if value is None or editing:
            self.terminal.edit(lookup.for_holding(self.job, holding))
        else:
            self.terminal.view(lookup.Subject(holding.label, [(holding.label, value)]))

    def toggle_panel(self) -> None:
        self.panel.display = not self.panel.display
        if self.panel.display:
            self.panel.fill()
        elif self.screen.focused is self.panel:
            self.focus_prompt()

    def action_workspace(self) -> None:
        """The key also moves to the panel, whereas after the command one goes on typing."""
        if not self.panel.display or self.screen.focused is self.panel:
            self.toggle_panel()
        if self.panel.display:
            self.screen.set_focus(self.panel)

    def on_prompt_advised(self, message: Prompt.Advised) -> None:
        if message.advice != self._advice:
            self._advice, text = message.advice, Text(harmless(message.advice.text))
            text.stylize(app_of(self).ink.emphasis, *message.advice.marked)
            self._hint.update(text, layout=False)

    def on_text_area_changed(self, message: TextArea.Changed) -> None:
        if message.text_area is self.prompt:
            self._restart("unsent", self.set_timer(_PAUSE, app_of(self).guarded(self.keep)))

    def keep(self) -> None:
        """Put in the journal what has been typed and not sent."""
        self.job.link.call("keep", {"prompt": self.prompt.whole_text})
        self.editor.keep()
        self.job.keep_scenes()

    def on_click(self, event: events.Click) -> None:
        if event.widget is self.roll:
            self.focus_prompt()

    def on_roll_opened(self, message: Roll.Opened) -> None:
        app_of(self).guarded(self.action_command)(message.command)

    def interrupt(self) -> None:
        was_printing = self._pacer is not None and self._pacer.discard()
        if self.job.link.status().state == "busy":
            self.job.interrupt()
        elif self.prompt.text and self.screen.focused is self.prompt:
            self.prompt.rewrite("")
            self.prompt.say("Ctrl+Z brings the line back")
        elif not was_printing:
            self.prompt.say("Nothing is running. EXIT or Ctrl+Q closes the terminal")

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return self.screen.focused is None or self.editor not in self.screen.focused.ancestors

    def action_command(self, line: str) -> None:
        self.roll.wind(to_end=True)
        commands.obey(self.terminal, line)

    async def action_of_app(self, action: str) -> None:
        """The key is the roll's, since the editor has another use for it."""
        await self.app.run_action(action)

    def action_clear(self) -> None:
        self.roll.clear()

    def action_page(self, step: int) -> None:
        self.roll.page(step)

    def action_wind(self, to_end: int) -> None:
        self.roll.wind(bool(to_end))

    def action_hurry(self) -> None:
        if self._pacer:
            self._pacer.discard()
