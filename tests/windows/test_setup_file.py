"""`Install xlshear.cmd`. Nothing is downloaded: the PATH holds only stand-ins, and pip gets only a folder of wheels."""

import json
import os
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
import win32file
from pip._vendor.distlib.scripts import ScriptMaker

from tests.excel.support import ROOT

SETUP = ROOT / "Install xlshear.cmd"
SYSTEM = Path(os.environ["SYSTEMROOT"], "System32")

# Stands in for python, py, uv and powershell. It notes each call, and runs the code of -c as the Python it is told of.
PROGRAM = """#!python
import json, os, pathlib, shutil, sys, sysconfig
me, words = pathlib.Path(sys.argv[0]).with_suffix(".exe"), sys.argv[1:]
story = json.loads(os.environ["STORY"])
with open(os.environ["CALLS"], "a") as file:
    print(json.dumps([me.stem, *words]), file=file)
def make(path):
    path.parent.mkdir(parents=True, exist_ok=True)
    shutil.copy(me, path)
if me.stem == "py" and words[0] != story.get("py"):
    sys.exit(103)
elif story.get("fails") in [me.stem, *words]:
    sys.exit(1)
elif "-c" in words:
    sys.prefix, sys.base_prefix = str(me.parents[1]), story.get("home", "C:/Python")
    sys.version_info = tuple(story.get("version", (3, 13)))
    sysconfig.get_platform = lambda: story.get("platform", "win-amd64")
    exec(words[-1])
elif me.stem == "powershell":
    make(pathlib.Path(os.environ["UV_UNMANAGED_INSTALL"], "uv.exe"))
elif "venv" in words:
    make(pathlib.Path(words[-1], "Scripts", "python.exe"))
"""


class Office:
    def __init__(self, folder):
        self.folder, self.download = folder, folder / "R&D (new) 山田!"
        self.local = folder / "Zoë & Co (UK)"
        self.home, self.programs = self.local / "xlshear", folder / "programs"
        for made in (self.download, self.local / "Microsoft" / "WindowsApps", self.programs):
            made.mkdir(parents=True)
        shutil.copy(SETUP, self.download)
        (self.download / "pyproject.toml").touch()

    def has(self, *programs):
        maker = ScriptMaker(str(self.folder), str(self.programs))
        maker.executable = f'"{sys.executable}" -I -S'
        for name in programs:
            (self.folder / f"{name}.py").write_text(PROGRAM, encoding="ascii")
            maker.make(f"{name}.py")

    def set_up(self, variables=(), **story):
        log = self.folder / "calls.txt"
        log.write_bytes(b"")
        environment = {name: value for name, value in os.environ.items() if not name.startswith(("XLSHEAR", "PIP_"))}
        environment |= {"PATH": str(self.programs), "LOCALAPPDATA": str(self.local), "XLSHEAR_UNATTENDED": "1"}
        environment |= {"STORY": json.dumps(story), "CALLS": str(log), **dict(variables)}
        run = subprocess.run(
            [SYSTEM / "cmd.exe", "/d", "/c", SETUP.name],
            cwd=self.download,
            env={name: value for name, value in environment.items() if value},
            input="\n",
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="oem",
            errors="replace",
        )
        self.said, self.calls = run.stdout, [json.loads(line) for line in log.read_bytes().splitlines()]
        assert ("\nDONE." in self.said, "\nNOT DONE." in self.said) == (not run.returncode, bool(run.returncode))
        return not run.returncode

    def call(self, word):
        return next((call for call in self.calls if word in call), None)


@pytest.fixture
def office(tmp_path):
    return Office(tmp_path)


def test_the_file_is_as_cmd_needs_it():
    text = SETUP.read_bytes().decode("ascii")
    assert text.count("\n") == text.count("\r\n")  # labels are missed with bare line feeds
    assert set(re.findall(r"(?:goto |call :)(\w+)", text)) == set(re.findall(r"(?m)^:(\w+)", text))
    assert not re.search(r"(?m)^set .*\n(?::.*\n)?.*%errorlevel%", text)  # on Windows, SET clears it


def test_it_installs_with_the_launchers_python_and_a_second_run_upgrades_in_place(office):
    office.has("py")
    assert office.set_up(py="-3.12"), office.said
    assert office.call("venv") == ["py", "-3.12", "-I", "-m", "venv", str(office.home)]
    assert Path(office.call("pip")[-1]) == office.download
    assert [call[4] for call in office.calls[-2:]] == ["install", "new"]
    assert office.set_up(), office.said
    assert (office.call("venv"), office.call("py"), "--force-reinstall" in office.call("pip")) == (None, None, True)
    dll = office.home / "xlwings64.dll"
    held = win32file.CreateFile(str(dll), win32file.GENERIC_READ, win32file.FILE_SHARE_READ, None, 2, 0, None)
    assert not office.set_up()
    held.close()
    assert ("Close every Excel window" in office.said, office.call("pip")) == (True, None)


@pytest.mark.parametrize(
    ("story", "reason"),
    [
        ({"platform": "win32"}, "it is 32-bit"),
        ({"platform": "win-arm64"}, "it is for ARM"),
        ({"version": (3, 10)}, "needs Python 3.11"),
        ({"home": "C:/Program Files/WindowsApps/Python"}, "Microsoft Store"),
        ({"version": (3, 12)}, "wheels are for another version"),
    ],
)
def test_an_unsuitable_python_is_named_at_once_and_with_wheels_nothing_is_downloaded(office, story, reason):
    office.has("python", "uv", "powershell")
    (office.download / "wheels").mkdir()
    (office.download / "wheels" / "numba-0.68.1-cp313-cp313-win_amd64.whl").touch()
    assert not office.set_up(**story)
    assert (reason in office.said, len(office.calls)) == (True, 1), office.said


@pytest.mark.parametrize("program", ["uv", "powershell"])
def test_without_a_python_it_gets_one_with_uv(office, program):
    office.has(program)
    assert office.set_up(), office.said
    assert office.call("venv")[0] == "uv"
    assert office.call("venv")[-2:] == ["cpython-3.13-windows-x86_64-none", str(office.home)]


@pytest.mark.parametrize(
    ("program", "fails", "reason"),
    [
        ("powershell", "powershell", "could not be downloaded"),
        ("uv", "venv", "could not be downloaded"),
        ("python", "venv", "could not be made"),
        ("python", "pip", "could not be installed"),
        ("python", "xlshear", "will not yet work in Excel"),
    ],
)
def test_a_step_that_fails_stops_it_with_the_reason(office, program, fails, reason):
    office.has(program)
    assert not office.set_up(fails=fails)
    assert (reason in office.said, fails in office.calls[-1]) == (True, True), office.said


def test_alone_in_a_folder_it_says_to_extract_the_zip_file_and_waits(office):
    (office.download / "pyproject.toml").unlink()
    assert not office.set_up({"XLSHEAR_UNATTENDED": ""})
    assert re.search(r"Extract All.*\n.*\w", office.said)  # the second line is that of PAUSE


def test_with_a_real_python_and_pip_from_a_folder_of_wheels(office):
    """The wheel is a small stand-in, since the real ones take minutes to install."""
    (wheels := office.folder / "our wheels").mkdir()
    about = "xlshear-1.dist-info"
    with zipfile.ZipFile(wheels / "xlshear-1-py3-none-any.whl", "w") as wheel:
        wheel.writestr("xlshear/__main__.py", "import sys; print('ran', sys.argv[1])")
        wheel.writestr(f"{about}/METADATA", "Metadata-Version: 2.1\nName: xlshear\nVersion: 1\n")
        wheel.writestr(f"{about}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n")
        wheel.writestr(f"{about}/entry_points.txt", "[console_scripts]\nxlshear = xlshear:main\n")
        wheel.writestr(f"{about}/RECORD", "")
    assert office.set_up({"XLSHEAR_PYTHON": sys.executable, "XLSHEAR_WHEELS": str(wheels)}), office.said
    assert re.findall(r"ran (\w+)", office.said) == ["install", "new"]
    assert (office.local / "Microsoft" / "WindowsApps" / "xlshear.exe").is_file()
