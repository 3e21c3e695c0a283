"""tty33 jobs, export and delete."""

from __future__ import annotations

import json
import sys
import time

from engine.errors import AlgebraError
from tty33.cli import options
from tty33.job import roster
from tty33.journal.home import SPARE, Home
from tty33.journal.journal import Journal
from tty33.journal.link import Link
from tty33.recording import exports

_DAY = 24 * 60 * 60


def jobs(argv: list[str]) -> int:
    parser = options.parser_for("jobs", "List your jobs, running or not.")
    parser.add_argument("--json", action="store_true", help="as job, mode, state and pid")
    as_json, found = parser.parse_args(argv).json, roster.statuses(_home())
    if as_json:
        print(
            json.dumps(
                [{"job": s.job, "mode": s.mode, "state": s.state, "pid": s.pid} for s in found]
            )
        )
    else:
        print("\n".join(roster.table(found)) if found else "NO JOBS")
    return 0


def export(argv: list[str]) -> int:
    about = "Write a job as a recording (.tty33), transcript (.txt), asciicast (.cast) or deck."
    parser = options.parser_for("export", about)
    parser.add_argument("job", type=options.whole, metavar="JOB")
    parser.add_argument("file", metavar="FILE")
    args = parser.parse_args(argv)
    home = _home()
    status = roster.status_of(home, args.job)
    if status.pid or not home.refusal():
        link = Link(home, args.job)
        print(exports.export(home, link, link.status(), args.file))
    else:
        print(exports.export(home, _stopped_journal(home, args.job), status, args.file))
    return 0


def _stopped_journal(home: Home, job: int) -> Journal:
    """For a job that cannot be started, since its home cannot be written."""
    home.require(job)
    journal = Journal(home.journal(job), writing=False)
    if journal.first_unsaved():
        raise AlgebraError(home.refusal(), f"job {job} has a result to compute again")
    return journal


def _home() -> Home:
    """Never the spare one, whose jobs have the same numbers as the user's own."""
    home = Home.of_user()
    if (refusal := home.refusal()) and Home(SPARE).jobs():
        told = f"{refusal}. Jobs begun meanwhile are elsewhere: TTY33_HOME={SPARE} finds them"
        print(f"tty33: {told}", file=sys.stderr)
    return home


def delete(argv: list[str]) -> int:
    parser = options.parser_for("delete", "Delete the journals of jobs that are not running.")
    parser.add_argument("jobs", nargs="*", type=options.whole, metavar="JOB")
    told = "every job whose last input is older than this"
    parser.add_argument("--older-than", type=options.whole, metavar="DAYS", help=told)
    args, home = parser.parse_args(argv), _home()
    if not args.jobs and args.older_than is None:
        raise AlgebraError("NOTHING TO DELETE", "give some jobs, or --older-than")
    old = [] if args.older_than is None else _last_used_before(home, args.older_than)
    for job in sorted({*args.jobs, *old}):
        roster.delete(home, job)
        print(f"JOB {job} DELETED")
    return 0


def _last_used_before(home: Home, days: int) -> list[int]:
    """A job that never had an input is as old as its journal."""
    limit = time.time() - days * _DAY
    return [
        status.job
        for status in roster.statuses(home)
        if status.state == "stopped"
        and (status.used or home.journal(status.job).stat().st_mtime) < limit
    ]
