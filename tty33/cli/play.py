"""tty33 play."""

from __future__ import annotations

import argparse
import signal
import sys
from collections.abc import Callable

from engine.errors import counted
from tty33.batch.restarts import in_child
from tty33.cli import options, terminal
from tty33.journal.home import Home
from tty33.paper.rows import harmless
from tty33.processes import child, memory
from tty33.recording import exports
from tty33.recording.playback import Playback, shipped_recordings


def play(argv: list[str]) -> int:
    args = _parser().parse_args(argv)
    is_live = sys.stdin.isatty() and sys.stdout.isatty() and not args.line
    playback = Playback(args.recording) if args.recording else None
    if playback and playback.recording.warning:
        print(f"tty33: {playback.recording.warning}", file=sys.stderr)
    if is_live and not (args.verify or args.text):
        return _on_screen(playback, args)
    if playback is None:
        print("\n".join(f"{name:14}{title}" for name, title in shipped_recordings().items()))
        return 2 if args.verify or args.text else 0
    if args.text or not args.verify:
        print(*exports.transcript(playback.journal, playback.recording.mode), sep="\n")
    status = _apart(lambda: _verify(playback, args.memory)) if args.verify else 0
    if fault := playback.recording.fault:
        print(f"tty33: that is as far as the recording goes: {fault}", file=sys.stderr)
    return status or int(bool(fault) and args.verify)


def _parser() -> argparse.ArgumentParser:
    parser = options.parser_for("play", "Play a recording. Nothing in it is run, unless verified.")
    told = "a file, or the name of one that ships; without it, choose from those"
    parser.add_argument("recording", nargs="?", metavar="RECORDING", help=told)
    parser.add_argument("--speed", type=_speed, default=1.0, metavar="X", help="2 is twice as fast")
    parser.add_argument("--verify", action="store_true", help="run it again; exit 1 if it differs")
    parser.add_argument("--text", action="store_true", help="print it, without the screen")
    options.add_terminal(parser)
    return parser


def _speed(text: str) -> float:
    try:
        if 0 < float(text) < float("inf"):
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a positive number")


def _on_screen(playback: Playback | None, args: argparse.Namespace) -> int:
    from tty33.screen.player.app import PlayerApp

    home = Home.to_work_in()
    app = PlayerApp(home, settings := terminal.settings_for(home, args), playback, args.speed)
    app.run()
    if app.taken:
        return terminal.open_terminal(home, settings, app.taken, args, {})
    return app.return_code or 0


def _apart(work: Callable[[], int]) -> int:
    """Do some algebra in a child, since FLINT ends the process when memory runs out."""
    if (status := in_child(work)) == -signal.SIGINT:
        raise KeyboardInterrupt
    if status < 0:
        raise child.cause_of_death(status)
    return status


def _verify(playback: Playback, ceiling: int | None) -> int:
    from tty33.recording.verification import verify

    ceiling = ceiling or memory.default_ceiling()
    memory.impose(ceiling)
    out, checked = child.private_output(), 0
    for source, fault, trusted in verify(playback.journal, ceiling):
        name = f"input {source.number}" if source.number else source.text[:40]
        if fault:
            print(harmless(f"DIFFERS at {name}: {fault}"), file=out, flush=True)
            return 1
        if trusted:
            print(harmless(f"NOT CHECKED: {name}, which cannot be repeated"), file=out)
        checked += source.number is not None and source.state == "done"
    print(f"VERIFIED: {counted(checked, 'input')}", file=out, flush=True)
    return 0
