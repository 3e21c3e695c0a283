"""Choosing the viewer for what `.VIEW` has found."""

from tty33.journal.history import History
from tty33.journal.source import Source
from tty33.monitor.lookup import Subject
from tty33.screen.pager.pager import Pager
from tty33.screen.pager.picture import Picture
from tty33.screen.pager.viewer import Viewer


def viewer_of(history: History, source: Source, subject: Subject, ceiling: int) -> Viewer:
    return (Picture if subject.plot else Pager)(history, source, subject, ceiling)
