"""Sending a draft to its job."""

from engine.machine.files import replace_file
from tty33.editor.drafts import DIFFERS, Draft, Verdict, text_in
from tty33.journal.history import Printed
from tty33.monitor.attachment import Attachment


def read_back(job: Attachment, draft: Draft, statement: str, verdict: Verdict) -> None:
    """Queue the statement for an edited value, and put its verdict on the roll."""
    id = job.submit([statement], mode=draft.target.mode)
    draft.read_back_as(job.link.inputs(id, id)[0].number)
    if verdict.word == DIFFERS:
        job.remark("", Printed("warning", f"THE EDITED {draft.target.title} {verdict}"))
    else:
        job.remark("", Printed("text", ", ".join(filter(None, [verdict.word, verdict.gain]))))


def run_again(job: Attachment, draft: Draft) -> str:
    """The edited statements, which are first put back in their file if they came from one."""
    text, path = draft.windows.whole(), draft.target.path
    present = text_in(path) if path else text
    if text != present and (old := replace_file(path, [text], draft.is_outdated_by(present))):
        job.remark("", Printed("warning", f"{path} HAD CHANGED: that version is now {old}"))
    draft.read_back_as(None)
    return text
