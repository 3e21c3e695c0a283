"""The editor pane. Its drafts and verdicts are in `tty33.editor`."""
