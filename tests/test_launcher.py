"""What the launcher decides to run, as docs/commands.md promises it. The commands are stood in for; .ci/wine runs the real ones."""

import importlib.util
import shutil
import tomllib
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
spec = importlib.util.spec_from_file_location("launch", ROOT / "scripts" / "launch.py")
launcher = importlib.util.module_from_spec(spec)
spec.loader.exec_module(launcher)
AFRESH = ["venv", "install", "serve"]
UPDATE = ["install", "serve"]


class Machine:
    """This holds a project, and acts out venv, pip and taishin. A step that is in `faults` fails, or raises."""

    def __init__(self, root):
        self.root = root
        self.python = launcher.Installation(root).python
        self.module = root / "src" / "taishin" / "errors.py"
        self.module.parent.mkdir(parents=True)
        self.module.write_text("old")
        (root / "pyproject.toml").write_text("old")

    def succeeds(self, *command, quietly=False):
        if quietly:
            return self.python.exists()
        [step] = set(AFRESH) & set(command)
        self.steps.append(step)
        self.last_command = command
        if step == "venv":
            assert "--clear" in command
            shutil.rmtree(command[-1], ignore_errors=True)
            self.python.parent.mkdir(parents=True)
            self.python.touch()
        if self.faults.get(step) is KeyboardInterrupt:
            raise KeyboardInterrupt
        return step not in self.faults

    def launch(self, *arguments, code=0, **faults):
        self.steps = []
        self.faults = faults
        assert launcher.launch(self.root, list(map(str, arguments))) == code
        return self.steps


@pytest.fixture
def machine(tmp_path, monkeypatch):
    made = Machine(tmp_path / "耐震 {照査}")
    monkeypatch.setattr(launcher, "succeeds", made.succeeds)
    # The launcher locks its own file, which tests that run side by side must not share.
    monkeypatch.setattr(launcher, "__file__", shutil.copy(launcher.__file__, tmp_path))
    return made


def test_it_installs_once_and_keeps_cases_in_a_folder_of_their_own(machine):
    assert machine.launch() == AFRESH
    (machine.root / "cases" / "case.yaml").touch()
    (machine.module.parent / "__pycache__").mkdir()
    (machine.module.parent / "__pycache__" / "errors.pyc").touch()
    assert machine.launch("--no-browser") == ["serve"]
    assert machine.last_command[-2:] == (machine.root / "cases", "--no-browser")


@pytest.mark.parametrize("name", ["pyproject.toml", "src/taishin/errors.py", "src/taishin/new.js"])
def test_it_installs_again_after_an_update(machine, name):
    machine.launch()
    (machine.root / name).write_text("newer")
    assert machine.launch() == UPDATE
    assert machine.launch() == ["serve"]


@pytest.mark.parametrize(
    ("fault", "code"), [({"venv": False}, 1), ({"install": False}, 1), ({"install": KeyboardInterrupt}, 0)]
)
def test_a_first_set_up_that_did_not_finish_starts_over(machine, fault, code):
    assert "serve" not in machine.launch(code=code, **fault)
    assert machine.launch() == AFRESH


@pytest.mark.parametrize(("fault", "code", "next_time"), [(False, 1, UPDATE), (KeyboardInterrupt, 0, AFRESH)])
def test_the_old_copy_is_never_opened_after_an_update(machine, fault, code, next_time):
    machine.launch()
    machine.module.write_text("newer")
    assert machine.launch(code=code, install=fault) == ["install"]
    assert machine.launch() == next_time


def test_an_environment_whose_python_is_gone_is_made_again(machine):
    machine.launch()
    machine.python.unlink()
    assert machine.launch() == AFRESH


def test_a_second_double_click_leaves_a_set_up_alone(machine, capsys):
    with launcher.one_at_a_time():
        assert machine.launch(code=1) == []
    assert "別のウィンドウ" in capsys.readouterr().out


@pytest.mark.parametrize("dropped", ["業務 1", "業務 1/case.yaml"])
def test_it_serves_a_dropped_folder_or_that_of_a_dropped_file(machine, tmp_path, dropped):
    (tmp_path / "業務 1").mkdir()
    (tmp_path / "業務 1" / "case.yaml").touch()
    machine.launch(tmp_path / dropped)
    assert machine.last_command[-1] == tmp_path / "業務 1"
    assert not (machine.root / "cases").exists()


def test_an_error_is_told_in_both_languages_and_keeps_the_window_open(machine, tmp_path, capsys):
    assert machine.launch(tmp_path / "absent", code=1) == []
    assert machine.launch(code=1, serve=False) == AFRESH
    (machine.root / "pyproject.toml").unlink()
    assert machine.launch(code=1) == []
    printed = capsys.readouterr().out
    for words in ("見つかりません", "not found", "エラーで止まり", "with an error", "読み書き", "read or written"):
        assert words in printed


def test_cmd_can_read_the_batch_file_which_asks_for_the_projects_python():
    text = (ROOT / "workbench.bat").read_bytes().decode("ascii")
    assert text.count("\n") == text.count("\r\n")
    oldest = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["requires-python"].lstrip(">=")
    assert text.count(f"sys.version_info >= ({oldest.replace('.', ', ')})") == 2
    assert (ROOT / "scripts" / "python_needed.txt").read_text("utf-8").count(f"Python {oldest} ") == 2
