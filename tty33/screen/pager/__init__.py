"""The pager's screen. Its searches and filters are in `tty33.pager`."""
