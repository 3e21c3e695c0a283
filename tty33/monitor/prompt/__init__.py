"""What both prompts do with a line before it is sent. It runs in a terminal's process."""
