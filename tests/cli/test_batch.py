import json
import os
import shutil
import subprocess
import sys

import pytest

from tests.beams import EXAMPLES
from tests.program import json_of, process, run


@pytest.fixture
def cases(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    folder = tmp_path / "job [1]"
    folder.mkdir()
    for name in ("B10.toml", "B2.TOML", "C1.toml", "notes.txt"):
        shutil.copy(EXAMPLES / "floor-beam.toml", folder / name)
    return folder


def names(results):
    return [os.path.basename(each["case"]) for each in results]


def test_a_folder_stands_for_its_cases_in_natural_order(cases):
    assert names(json_of("check", cases)) == ["B2.TOML", "B10.toml", "C1.toml"]


def test_a_wildcard_stands_for_its_matches(cases):
    assert names(json_of("check", "*/B*")) == ["B2.TOML", "B10.toml"]


@pytest.mark.parametrize("name", ["*.toml", "."])
def test_what_stands_for_no_case_is_refused(cases, name):
    assert run("check", name).exit_code == 2


@pytest.mark.parametrize("encoding", ["cp1252", "cp437", "ascii"])
def test_a_narrow_console_gets_every_figure_and_sign(encoding):
    done = process(
        "check", EXAMPLES / "balcony.toml", EXAMPLES / "propped-cantilever.toml", PYTHONIOENCODING=encoding
    )
    text = done.stdout.decode(encoding)
    assert (done.returncode, done.stderr) == (1, b"")
    assert "cm^4" in text
    assert "M_A = -96.00" in text
    assert "?" not in text


def test_json_is_ascii(cases):
    shutil.copy(EXAMPLES / "floor-beam.toml", "Δοκός.toml")
    assert json.loads(process("check", "Δοκός.toml", "--json").stdout.decode("ascii"))["case"] == "Δοκός.toml"


def test_a_closed_pipe_changes_nothing(cases):
    reading, writing = os.pipe()
    os.close(reading)
    command = [sys.executable, "-m", "calcsheet", "check", str(cases), str(EXAMPLES / "balcony.toml")]
    done = subprocess.run(command, stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (done.returncode, done.stderr) == (1, b"")


@pytest.mark.parametrize(("no_color", "coloured"), [("", True), ("1", False)])
def test_a_terminal_gets_progress_and_colour_unless_told(cases, no_color, coloured):
    pty = pytest.importorskip("pty")
    ours, theirs = pty.openpty()
    command = [sys.executable, "-m", "calcsheet", "check", str(cases)]
    subprocess.run(command, stdout=theirs, stderr=theirs, env=os.environ | {"NO_COLOR": no_color}, timeout=60)
    shown = os.read(ours, 4096)
    assert b"2 of 3" in shown
    assert (b"\x1b[" in shown) == coloured
