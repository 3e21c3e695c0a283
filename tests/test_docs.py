"""The manual keeps step with the program."""

import doctest
import re
from pathlib import Path

import pytest

from engine.printing.style import FORMATS
from tty33.monitor.commands import COMMANDS

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def test_the_python_page_runs():
    outcome = doctest.testfile(str(ROOT / "docs/python.md"), module_relative=False)
    assert outcome.attempted and not outcome.failed


def test_the_terminal_page_names_every_command_and_format():
    page = (ROOT / "docs/terminal.md").read_text()
    assert [name for name in (*COMMANDS, *FORMATS) if f"`{name}`" not in page] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!http)([\w./-]+\.\w+)[#)]", page.read_text())
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_readme_lists_every_page():
    assert all(f"docs/{page.name}" in PAGES[0].read_text() for page in PAGES[1:])
