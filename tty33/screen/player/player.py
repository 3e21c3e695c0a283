"""The player: a recording typed out again on the roll. It runs nothing."""

from __future__ import annotations

import re
import time
from bisect import bisect_left, bisect_right
from collections.abc import Callable
from typing import ClassVar

from textual.app import ComposeResult
from textual.screen import Screen

from engine.errors import AlgebraError
from tty33.journal.history import Json, every_input
from tty33.journal.source import Source
from tty33.monitor.lookup import results_of
from tty33.paper import greeting
from tty33.paper.rows import Row
from tty33.processes.memory import default_ceiling
from tty33.recording.exports import first_mode
from tty33.recording.recording import Recording
from tty33.recording.scenes import scenes_of
from tty33.recording.timeline import timeline
from tty33.screen.pager.opening import viewer_of
from tty33.screen.pager.viewer import ViewerScreen
from tty33.screen.player.stage import Stage
from tty33.screen.roll.roll import TYPED, Key, Roll, cut, length
from tty33.screen.widgets.base import app_of, bindings
from tty33.screen.widgets.footer import Footer
from tty33.screen.widgets.question import Question
from tty33.screen.widgets.status import Bar

_FRAME = 1 / 30
_BAR = 16  # columns
_SPEEDS = 1 / 16, 1024
_CLOSED = {"open": False}
_TYPESET = re.compile(r"(?i)\.TYPESET +(ON|OFF)\b")


class Player(Screen[int | None]):
    """Its result is the number of inputs after which the viewer takes over, if they do."""

    BINDINGS: ClassVar = bindings("player")
    AUTO_FOCUS = ""

    def __init__(self, source: Source, recording: Recording, speed: float = 1) -> None:
        super().__init__()
        self._source, self._recording, self._history = source, recording, source.open()
        self._inputs = list(every_input(self._history))
        self._skipping, self._paused, self._speed = True, False, speed
        self._scenes = {each.id: scenes_of(self._history, each) for each in self._inputs}
        self._time()
        self._clock, self._ticked, self._state = 0.0, time.monotonic(), "PLAYING"
        mode = first_mode(self._history, recording.mode)
        self.roll = Roll(self._history, 0, mode, greeting.opening(mode))
        self.roll.reveal = self._reveal
        self._stage = Stage(self._history, source, self.roll)
        self._top, self._bar, self._question = Bar("quiet"), Bar(), Question()

    def _time(self) -> None:
        """Find each input's moments, each pane's scenes by the clock, and where a step stops."""
        self._moments = list(timeline(self._inputs, self._skipping, self._scenes))
        self._edited: list[tuple[float, Json]] = [(0, _CLOSED)]
        self._viewed = list(self._edited)
        for each, moments in zip(self._inputs, self._moments, strict=True):
            self._viewed += [(moments.begun, _CLOSED)] * bool(each.text)
            for clock, scene in zip(moments.scenes, self._scenes[each.id], strict=True):
                (self._edited if scene.pane == "editor" else self._viewed).append(
                    (clock, scene.fields)
                )
        self._stops = sorted({0.0, *[x for m in self._moments for x in (m.answered, *m.scenes)]})

    def _scene(self, scenes: list[tuple[float, Json]]) -> Json | None:
        _, scene = scenes[bisect_right(scenes, self._clock, key=lambda timed: timed[0]) - 1]
        return scene if scene["open"] else None

    def compose(self) -> ComposeResult:
        yield from (self._top, self._stage, self._bar, self._question)
        yield Footer()

    def on_mount(self) -> None:
        told = [(each.id, _TYPESET.match(each.text)) for each in self._inputs]
        self._views = [(0, app_of(self).settings.typeset)]  # each, and after which input
        self._views += [(id, found[1].upper() == "ON") for id, found in told if found]
        self._views_passed = 1
        fault = self._recording.fault
        self._top.say([self._recording.title], [f"Only in part: {fault}" if fault else ""])
        self.set_interval(_FRAME, self._tick)

    @property
    def _end(self) -> float:
        return self._moments[-1].answered if self._moments else 0.0

    @property
    def _answered(self) -> int:
        return bisect_right(self._moments, self._clock, key=lambda moments: moments.answered)

    def _reveal(self, key: Key, rows: list[Row]) -> list[Row]:
        if key[0] <= self._answered:
            return rows
        begun, sent, *_ = self._moments[key[0] - 1]
        share = (self._clock - begun) / (sent - begun) if self._clock < sent else 1
        prompt = 1 + len(self._inputs[key[0] - 1].prompt)
        typed = prompt + share * (length(rows) - prompt)
        return cut(rows, typed, has_head=share < 1) if key[1] == TYPED else []

    async def _tick(self) -> None:
        before, self._ticked = self._ticked, time.monotonic()
        if not self._paused and self.is_current and self._clock < self._end:
            self._wind_to(min(self._clock + (self._ticked - before) * self._speed, self._end))
        try:
            await self._stage.show(self._scene(self._edited), self._scene(self._viewed))
        except Exception:  # a stranger's scene can name what is not there
            self._top.say([self._recording.title], ["A pane cannot be shown"])
        self._show_progress()

    def _wind_to(self, clock: float) -> None:
        self._clock = clock
        self.roll.count = bisect_right(self._moments, clock, key=lambda moments: moments.begun)
        if self.roll.top and self.roll.top[0][0] > self.roll.count:
            self.roll.top = None
        self._follow_view()
        self.roll.redraw()

    def _follow_view(self) -> None:
        """A .TYPESET in the recording is obeyed, and is not remembered."""
        app, passed = app_of(self), bisect_right(self._views, self._answered, key=lambda x: x[0])
        if passed != self._views_passed:
            self._views_passed, app.settings.typeset = passed, self._views[passed - 1][1]
            app.settings_changed()

    def _show_progress(self) -> None:
        done = round(_BAR * self._clock / self._end) if self._end else _BAR
        state = "ENDED" if self._clock >= self._end else "PAUSED" if self._paused else "PLAYING"
        if state != self._state:
            self._state = state
            self.refresh_bindings()
        numbers = [self._last_number(count) for count in (self.roll.count, len(self._inputs))]
        self._bar.say(
            [
                state,
                "input {} of {}".format(*numbers),
                f"step {self._step()}" * self._paused,
                f"x{self._speed:g}",
                "" if self._skipping else "real waits",
            ],
            ["━" * done + "╌" * (_BAR - done), f"{_minutes(self._clock)} of {_minutes(self._end)}"],
        )

    def _step(self) -> int:
        return bisect_right(self._stops, self._clock) - 1

    def _last_number(self, count: int) -> int:
        return next(filter(None, (self._inputs[n].number for n in reversed(range(count)))), 0)

    def _stand_after(self, count: int) -> None:
        count, self.roll.top = min(count, len(self._inputs)), None
        self._wind_to(self._moments[count - 1].answered if count > 0 else 0.0)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        is_playing = not self._paused and self._clock < self._end
        return not self._question.display and action != ("resume" if is_playing else "pause")

    def action_pause(self) -> None:
        self._paused = True

    def action_resume(self) -> None:
        self._paused = False
        if self._clock >= self._end:
            self._stand_after(0)

    def action_step(self, step: int) -> None:
        self._paused, self.roll.top, stops = True, None, self._stops
        place = (
            bisect_right(stops, self._clock) if step > 0 else bisect_left(stops, self._clock) - 1
        )
        self._wind_to(stops[min(max(place, 0), len(stops) - 1)])

    def action_wind(self, to_end: int) -> None:
        self._stand_after(to_end * len(self._inputs))

    def action_page(self, step: int) -> None:
        self.roll.page(step)

    def action_speed(self, factor: float) -> None:
        self._speed = min(max(self._speed * factor, _SPEEDS[0]), _SPEEDS[1])

    def action_waits(self) -> None:
        answered, self._skipping = self._answered, not self._skipping
        self._time()
        self._stand_after(answered)

    def action_ask(self, what: str) -> None:
        questions: dict[str, tuple[str, Callable[[str], object], str]] = {
            "go": ("Go to input:", lambda answer: self._stand_after(self._id_of(answer)), ""),
            "view": (
                "View the result of input:",
                self._view,
                str(self._last_number(self._answered) or ""),
            ),
        }
        self._paused = True
        self._question.ask(*questions[what])

    def _id_of(self, answer: str) -> int:
        found = self._history.numbered(int(answer[:15])) if answer.isdecimal() else None
        if found is None:
            raise AlgebraError(f"INPUT {answer} NOT FOUND")
        return found.id

    def _view(self, answer: str) -> None:
        subject = results_of(self._history, self._inputs[self._id_of(answer) - 1])
        viewer = viewer_of(self._history, self._source, subject, default_ceiling())
        self.app.push_screen(ViewerScreen(viewer))

    def on_roll_opened(self, message: Roll.Opened) -> None:
        app_of(self).guarded(self._view)(message.command.split()[-1])

    def action_take_over(self) -> None:
        self.dismiss(self._answered)

    def action_leave(self) -> None:
        self.dismiss(None)


def _minutes(seconds: float) -> str:
    return "{}:{:02}".format(*divmod(int(seconds), 60))
