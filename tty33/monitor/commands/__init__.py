"""The monitor's commands, by subject. Importing a module enters its commands in the table."""

from tty33.monitor.commands import jobs, paper, work
from tty33.monitor.monitor import COMMANDS, obey, take, take_file

__all__ = ["COMMANDS", "jobs", "obey", "paper", "take", "take_file", "work"]
