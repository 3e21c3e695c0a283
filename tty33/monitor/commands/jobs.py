"""The commands that start, show and end jobs."""

from __future__ import annotations

import time

from engine.errors import AlgebraError
from engine.machine.modes import mode_named
from tty33.job import roster
from tty33.journal.history import Printed
from tty33.monitor.monitor import Terminal, Typed, command, number_in
from tty33.paper.greeting import PROGRAMS
from tty33.processes.memory import parse_size, size_text

_MOST_STOPPED = 5


@command(".NEW [mode]", ".NEW REDUCE")
def new(terminal: Terminal, typed: Typed) -> str:
    """Start another job, with its own roll and workspace. The present one goes on."""
    mode = mode_named(typed.argument) if typed.argument else terminal.job.mode
    number = terminal.home.new_job()
    terminal.attach(number, {**terminal.notes, "mode": mode.name})
    return f"JOB {number} STARTED"


@command(".R mode", ".R REDUCE", alias=".RUN")
def run(terminal: Terminal, typed: Typed) -> str:
    """Change this job's language. It keeps its history, so WS(n) still reaches earlier results.
    With a device, a program has the banner's name: .RUN DTA4 REDUCE is that of 1967."""
    *device, name = typed.argument.upper().split()
    on_tape = {program: mode for mode, program in PROGRAMS.items() if device or program != "REDUCE"}
    terminal.job.keep(mode=mode_named(on_tape.get(name, name)).name)
    return "(BEGIN)"


@command(".ATTACH job", ".ATTACH 1")
def attach(terminal: Terminal, typed: Typed) -> None:
    """Turn to another job, running or not."""
    terminal.attach(number_in(typed), {})


@command(".DETACH")
def detach(terminal: Terminal, _: Typed) -> None:
    """Leave this job, which goes on with its work. tty33 attach returns to it."""
    terminal.detach()


@command(".QUIT", alias=".EXIT")
def quit_(terminal: Terminal, _: Typed) -> None:
    """Leave every job, and close the terminal. Nothing is stopped and nothing is lost."""
    terminal.detach(every_job=True)


@command(".KJOB [ANYWAY]")
def kill_job(terminal: Terminal, typed: Typed) -> None:
    """Stop whatever this job is doing, and end it. Its journal stays until tty33 delete.
    While the journal cannot be written, that would lose work, and needs ANYWAY."""
    job = terminal.job
    if typed.argument.upper() not in ("", "ANYWAY"):
        raise AlgebraError("MISMATCH OF ARGUMENTS", ".KJOB ends this job; .ATTACH turns to another")
    if job.link.status().trouble and not typed.argument:
        cause = "make room on the disk, or .EXPORT to another, or type .KJOB ANYWAY"
        raise AlgebraError("THIS JOB IS ONLY IN MEMORY", cause)
    job.remark(typed.line, Printed("text", f"JOB {job.number} ENDED"))
    job.end()
    terminal.detach()


@command(".STOP")
def stop(terminal: Terminal, _: Typed) -> str:
    """Stop the running statement and cancel those typed ahead, as Ctrl+C does."""
    terminal.job.interrupt()
    return ""


@command(".SYSTAT")
def system_status(terminal: Terminal, _: Typed) -> str:
    """List the running jobs and the latest others: state, run time and memory."""
    found = roster.statuses(terminal.home)
    older = [status for status in found if status.pid is None][:-_MOST_STOPPED]
    more = [f"and {len(older)} older; tty33 jobs lists them all"] if older else []
    return "\n".join(roster.table([s for s in found if s not in older], terminal.job.number) + more)


@command(".PJOB")
def job_number(terminal: Terminal, _: Typed) -> str:
    """Print this job's number."""
    return f"JOB {terminal.job.number}"


@command(".TIME")
def run_time(terminal: Terminal, _: Typed) -> str:
    """Print the processor time that this job's algebra has used."""
    return f"RUN TIME {terminal.job.link.status().cpu:.2f} SECONDS"


@command(".DAYTIME")
def daytime(terminal: Terminal, _: Typed) -> str:
    """Print the date and time."""
    return time.strftime("%d-%b-%y %H:%M:%S").upper()


@command(".CORE [size]", ".CORE 2G")
def core(terminal: Terminal, typed: Typed) -> str:
    """Print the memory in use and its ceiling, or set the ceiling as --memory does."""
    if typed.argument:
        try:
            terminal.job.keep(memory=parse_size(typed.argument))
        except ValueError as problem:
            raise AlgebraError("SIZE REQUIRED", str(problem)) from None
    status = terminal.job.link.status()
    return f"{size_text(status.core)} IN USE OF {size_text(status.memory)}"


@command(".CLUSTER [address|OFF]", ".CLUSTER OFF")
def cluster(terminal: Terminal, typed: Typed) -> str:
    """Have the Dask scheduler at an address do this job's long work in SCHOONSCHIP.
    OFF brings it back to this machine's cores. Alone, it says which is used."""
    if typed.argument:
        terminal.job.keep(cluster=None if typed.argument.upper() == "OFF" else typed.argument)
    address = terminal.job.link.call("note", "cluster")
    return f"SCHOONSCHIP WORKS ON {f'THE CLUSTER AT {address}' if address else 'THIS MACHINE'}"


@command(".UNSEAL")
def unseal(terminal: Terminal, _: Typed) -> None:
    """Let a job that holds definitions from someone's recording read and write your files."""
    terminal.job.submit([".UNSEAL"], numbered=False)
