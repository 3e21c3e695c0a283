"""Every example runs: those of the topics, of the manual, and the decks that ship."""

import re
from pathlib import Path

import pytest

from engine.reduce import reference
from engine.reduce.instructions import INSTRUCTIONS
from engine.reduce.language import topics
from engine.reduce.operators import OPERATORS
from engine.reduce.runtime import lacking
from engine.reduce.runtime.settings import SWITCH_HELP
from tests.reduce.support import in_both_modes, records, texts, values

ROOT = Path(__file__).parents[2]
MANUAL = "".join((ROOT / f"docs/{name}.md").read_text() for name in ("reduce", "programs"))
EXAMPLES = re.findall(r"```(reduce\w*)\n(.*?)```", MANUAL, re.DOTALL)


@in_both_modes
def test_the_examples_of_the_topics_run(mode, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert {t.name: found for t in topics() if (found := texts(t.example, "error", mode))} == {}


def test_each_topic_has_a_name_of_its_own_and_some_help():
    assert len({topic.name for topic in topics()}) == len(topics())
    assert all(topic.help for topic in topics())


def test_nothing_that_we_have_is_said_to_be_lacking():
    assert (lacking.STATEMENTS | lacking.OPERATORS).isdisjoint({*INSTRUCTIONS, *OPERATORS})
    assert SWITCH_HELP.keys().isdisjoint({*lacking.FIXED_SWITCHES, *lacking.IDLE_SWITCHES})


def test_the_reference_page_is_current():
    assert (ROOT / "docs/reference.md").read_text() == reference.page()


@pytest.mark.parametrize(("mode", "deck"), EXAMPLES)
def test_the_manuals_examples_give_what_their_comments_say(mode, deck):
    assert values(deck, mode) == re.findall(r"% (.*)", deck)


@pytest.mark.parametrize("name", ["tour.red", "legendre.red", "pendulum.red"])
def test_the_decks_run_without_remark(name):
    kinds = {record.kind for record in records((ROOT / "sessions" / name).read_text())}
    assert kinds - {"text"} == {"value"}


def test_the_pendulum_has_its_known_period():
    deck = (ROOT / "sessions/pendulum.red").read_text()
    period = values(deck)[-1]
    assert values(f"{period} - (1 + a**2/16 + 11*a**4/3072 + 173*a**6/737280);") == ["0"]
