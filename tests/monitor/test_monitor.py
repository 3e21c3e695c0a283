import json
import os
import signal

from tests.desk import FOREVER, Desk, until
from tty33.journal.history import every_input, every_record
from tty33.monitor import commands
from tty33.monitor.prompt.completion import completions
from tty33.monitor.settings import Settings
from tty33.paper.themes import load_theme, theme_files


def test_undo_takes_back_one_statement_at_a_time(desk):
    desk.type("SM F = A $ SM F = B $ LET B = 7 $ CLEAR F $")
    steps = [desk.type(f"{command}\nSM F $")[-1] for command in [".UNDO"] * 4 + [".REDO"] * 3]
    assert steps == ["7", "B", "A", "F", "A", "B", "7"]


def test_a_new_change_ends_redo(desk):
    assert desk.type(".UNDO")[0].startswith("NOTHING TO UNDO")
    assert desk.type("MAKE A = 1 $\n.UNDO\nMAKE A = 2 $\n.REDO")[-1].startswith("NOTHING TO REDO")


def test_undo_outlives_the_process(desk):
    desk.type("SM F = 1 $ SM F = 2 $ SM F = 3 $\n.UNDO")
    os.kill(desk.link.status().pid, signal.SIGKILL)
    assert desk.type(".UNDO\nSM F $") == ["TAKEN BACK: 2* SM F = 2 $", "1"]


def test_a_workspace_goes_from_job_to_job(desk):
    desk.type(
        ".R REDUCE\nf := (x + y + z + 1)^25$ let y^2 = 1; m := mat((1, a), (b, 2))$\n.SAVE big"
    )
    desk.send(".NEW REDUCE67")
    assert desk.type("MAKE OLD = 1 $\n.GET BIG")[0] == "WORKSPACE BIG RESTORED, IN REDUCE"
    assert desk.type("sub(x=0, z=-1, f) + det m + old;") == ["-A*B + OLD + Y + 2"]
    assert desk.type(".UNDO\nold + f;")[-1] == "F + 1"
    assert "did you mean BIG" in desk.type(".GET BUG")[0]


def test_a_change_of_mode_keeps_the_history_and_splits_what_follows(desk):
    printed = desk.type("SM X + 1 $\n.R CLAM\nSIMP ((* 2 Y))\n.R REDUCE\nws(1)*ws(2);")
    assert printed[-1] == "2*X*Y + 2*Y" and desk.link.status().numbered == 3


def test_the_monitor_answers_while_the_job_is_busy(desk):
    desk.start(FOREVER)
    first = desk.send(".SYSTAT\n.PJOB\n.TIME\n.CORE")
    table, number, time, core = desk.printed(first)
    assert "1* REDUCE67    BUSY" in table and number == "JOB 1" and " IN USE OF " in core
    assert float(time.split()[2]) > 0


def test_a_command_waits_for_what_it_opens(desk):
    desk.type("F := 0 $")
    desk.send("F := FOR K := 1:4000000 SUM K $\n.VIEW F")
    desk.wait()
    assert desk.opened == []
    commands.obey(desk, desk.job.deferred, waiting=True)
    assert [subject.title for subject in desk.opened] == ["F"]


def test_a_pause_is_answered_with_y(desk, tmp_path):
    (tmp_path / "deck").write_text(text := "SM 1 $ PAUSE $ SM 2 $")
    commands.take_file(desk, "deck", text)
    desk.wait()
    assert desk.printed() == ["1", "CONT?"]
    assert desk.type("y") == ["2"]


def test_a_files_statements_are_echoed_until_that_is_turned_off(desk, tmp_path):
    (tmp_path / "deck").write_text("SM 1 + 1 $")
    assert desk.type(".ECHO ON\nIN deck $") == ["SM 1 + 1 $", "2"]
    assert desk.type(".ECHO OFF\nIN deck $") == ["2"]
    assert not Settings(desk.settings.path).echo


def test_the_line_printer_copies_results_whole(desk, tmp_path):
    desk.type(".PRINTER copy.txt\nSM (X + 1)**500 $")
    desk.type(".PRINTER OFF\nSM UNSEEN $")
    copy = (tmp_path / "copy.txt").read_text()
    assert copy.count("+") == 501 and "UNSEEN" not in copy


def test_a_bad_command_is_explained_and_takes_no_number(desk):
    for line, message in [
        (".UNDI", "did you mean .UNDO?"),
        (".R CLAMM", "did you mean clam?"),
        (".ATTACH 9", "NO JOB 9"),
        (".ATTACH x", "NUMBER REQUIRED"),
        (".VIEW 3", "INPUT 3 NOT FOUND"),
        (".EDIT Q", "Q NOT FOUND"),
        (".VIEW", "NO RESULT YET"),
        (".SAVE", "write .SAVE name"),
        (".SAVE no/such/folder", "CANNOT WRITE"),
        (".CORE lots", "SIZE REQUIRED"),
        (".THEME pink", "THEME PINK NOT FOUND"),
        (".HELP LETT", "did you mean LET?"),
    ]:
        assert message in desk.type(line)[0]
    assert desk.link.status().numbered == 0


def test_the_example_of_each_command_runs(desk):
    link = desk.link
    for name in sorted(commands.COMMANDS, key=lambda name: name == ".KJOB"):
        desk.attach(1, {"mode": "reduce67"})
        desk.send(commands.COMMANDS[name].topic.example)
        until(lambda: link.status().state != "busy")
    records = [record for each in every_input(link) for record in every_record(link, each)]
    assert records and not [record for record in records if record.kind == "error"]


def test_completion_knows_instructions_commands_and_names(desk):
    desk.type("SM SIGMA = SIZE + 1 $")
    assert completions(desk.job, "SM 2*SIZ") == ("SIZ", ["SIZE"])
    assert completions(desk.job, "simp") == ("simp", ["simplify"])
    assert completions(desk.job, ".SY") == (".SY", [".SYSTAT"])
    assert completions(desk.job, ".EDIT SI") == ("SI", ["SIGMA", "SIZE"])


def test_jobs_are_listed_and_deleted(desk, home, program):
    Desk(home, mode="clam")
    pid = desk.link.status().pid
    first, second = json.loads(program("jobs", "--json").stdout)
    assert first == {"job": 1, "mode": "reduce67", "state": "idle", "pid": pid}
    assert second["mode"] == "clam"
    assert "IS RUNNING" in program("delete", 1).stderr
    desk.send(".KJOB")
    until(lambda: json.loads(program("jobs", "--json").stdout)[0]["pid"] is None)
    assert program("delete", "--older-than", 1).stdout == ""
    until(lambda: program("delete", 1).returncode == 0)
    assert home.jobs() == [2]


def test_a_job_without_inputs_is_as_old_as_its_journal(desk, home, program):
    os.kill(desk.link.status().pid, signal.SIGKILL)
    until(lambda: json.loads(program("jobs", "--json").stdout)[0]["pid"] is None)
    assert program("delete", "--older-than", 1).stdout == ""
    assert program("delete", "--older-than", 0).stdout == "JOB 1 DELETED\n"


def test_settings_from_a_newer_version_are_not_written_over(desk):
    desk.settings.path.write_text(newer := '{"version": 99, "theme": "amber"}')
    assert Settings(desk.settings.path).theme == "model33"
    assert desk.type(".THEME PHOSPHOR")[0].startswith("NOT REMEMBERED")
    assert desk.settings.path.read_text() == newer


def _contrast(*colours):
    """As the Web Content Accessibility Guidelines define it."""
    lights = []
    for colour in colours:
        channels = [int(colour[n : n + 2], 16) / 255 for n in (1, 3, 5)]
        linear = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels]
        lights.append(0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2] + 0.05)
    return max(lights) / min(lights)


def test_every_theme_is_legible(home):
    assert len(theme_files(home)) == 5
    for name in theme_files(home):
        colours, least = load_theme(home, name).colours, 7 if name == "contrast" else 4.5
        for ink in colours.keys() - {"paper", "bar", "pane", "frame", "frame-ink"}:
            assert _contrast(colours[ink], colours["bar"]) >= least, (name, ink)
        assert _contrast(colours["frame"], colours["frame-ink"]) >= least


def test_a_user_adds_a_theme(desk, home):
    (home.folder("themes") / "mine.toml").write_text('[colours]\npaper = "#ffffff"')
    (home.folder("themes") / "bad.toml").write_text('[colours]\npaper = "white"')
    assert desk.type(".THEME MINE") == [] and Settings(desk.settings.path).theme == "mine"
    assert "paper must be a colour" in desk.type(".THEME BAD")[0]
