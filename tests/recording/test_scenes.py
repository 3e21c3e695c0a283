"""Scenes of the panes, and plots, as a recording stores them."""

from itertools import count
from pathlib import Path
from random import Random

from tty33.journal.history import every_input
from tty33.recording import scenes
from tty33.recording.playback import Playback
from tty33.recording.timeline import timeline


def test_every_edit_comes_back_from_its_difference(monkeypatch):
    monkeypatch.setattr(scenes.time, "time", count(0, 0.5).__next__)
    random, log, texts = Random(1), scenes.SceneLog(), ["A + B"]
    for n in range(200):
        start = random.randrange(len(texts[-1]) + 1)
        new = "".join(random.choices("AB+\n", k=random.randrange(4)))
        texts.append(texts[-1][:start] + new + texts[-1][start + random.randrange(3) :])
        log.add("editor", {"text": texts[-1], "verdict": str(n)})
    found = list(scenes.decoded(log.take().text, 100))
    assert [scene.fields["text"] for scene in found] == texts[1:]
    assert [scene.time for scene in found] == [n / 2 for n in range(200)] and log.take() is None


def test_a_damaged_scene_or_plot_ends_the_recording_there(desk):
    desk.type("PLOT(X, X = (0 .. 1)) $")
    desk.job.record("pager", {"term": 7, "cell": [1, 2]})
    desk.type(".EXPORT whole.tty33")
    whole = Path("whole.tty33").read_text()
    assert not Playback("whole.tty33").recording.fault
    damage = {
        '"window":[0.0,1.0': '"window":[1.0,1.0',
        '"graph"': '"map"',
        ":7,": ":7.5,",
        "[1,2]": "[1,null]",
    }
    for sound, unsound in damage.items():
        assert sound in whole
        Path("damaged.tty33").write_text(whole.replace(sound, unsound))
        assert "is damaged" in Playback("damaged.tty33").recording.fault


def test_the_showpiece_pages_shortens_and_saves_in_under_two_minutes():
    history = Playback("showpiece").journal
    inputs = list(every_input(history))
    shown = {each.id: scenes.scenes_of(history, each) for each in inputs}
    fields = [scene.fields for batch in shown.values() for scene in batch]
    texts = [x["text"] for x in fields if x.get("verdict") == "SAME VALUE"]
    assert any(x.get("term") for x in fields) and 20 * len(texts[-1]) < len(texts[0])
    assert any("as latex" in x["note"] for x in fields)
    assert list(timeline(inputs, False, shown))[-1].answered < 120
