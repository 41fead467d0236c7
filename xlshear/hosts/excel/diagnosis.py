"""Each known reason why the functions do not work in Excel, with its cure."""

import json
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from importlib.metadata import version
from pathlib import Path

from xlshear import __version__
from xlshear.errors import InputError
from xlshear.hosts.excel.conventions import PYTHON_OPTIONS, SERVER_MODULE
from xlshear.hosts.excel.installation import configured_interpreter, our_addin
from xlshear.hosts.excel.machine import Machine, Places
from xlshear.hosts.excel.modules import addin_modules
from xlshear.hosts.excel.project import is_current

TRIAL_SECONDS = 180

EXCEL_PATH_KEY = r"SOFTWARE\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"
OFFICE_KEY = r"HKLM\SOFTWARE\Microsoft\Office\ClickToRun\Configuration"
MACRO_KEYS = tuple(rf"HKCU\Software\{branch}Microsoft\Office\16.0\Excel\Security" for branch in ("Policies\\", ""))
INTUNE_KEY = r"HKLM\SOFTWARE\Policies\Microsoft\Windows Defender\Policy Manager"
DEFENDER_KEYS = tuple(
    rf"HKLM\SOFTWARE\{branch}Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR\Rules"
    for branch in ("Policies\\", "")
)
DEFENDER_RULES = {
    "d4f940ab-401b-4efc-aadc-ad5f3c50688a": "Block all Office applications from creating child processes",
    "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b": "Block Win32 API calls from Office macros",
}
_BLOCKING = ("1", "6")  # block, and block with a warning; 0 is off and 2 only records

_REINSTALL = "Close Excel and run xlshear install."
_MEANWHILE = "Meanwhile xlshear calc recalculates workbooks without Excel."


class Status(StrEnum):
    OK = "ok"
    NOTE = "note"
    PROBLEM = "PROBLEM"


@dataclass(frozen=True)
class Finding:
    subject: str
    status: Status
    text: str


def diagnose(machine: Machine, places: Places) -> Iterator[Finding]:
    yield Finding("Add-in", *_addin(places.addin))
    interpreter = configured_interpreter(machine, places.config)
    yield Finding("Interpreter", *_interpreter(machine, places.config, interpreter))
    if interpreter and interpreter.is_file():
        yield Finding("Trial start", *_trial(machine, interpreter))
        if machine.is_windows:
            yield Finding("xlwings DLL", *_dll(machine, interpreter))
    if machine.is_windows:
        yield Finding("Excel", *_excel(machine))
        yield Finding("Defender", *_defender(machine))
        yield Finding("Macros", *_macros(machine))
    if places.failure.is_file():
        reason = " ".join(places.failure.read_bytes().decode(machine.encoding, "replace").split())
        yield Finding("Last failure", Status.NOTE, f"Excel recorded this when a cell last gave #N/A: {reason[:600]}")


def _addin(path: Path) -> tuple[Status, str]:
    if not path.exists():
        return Status.PROBLEM, f"{path} is missing. {_REINSTALL}"
    try:
        stored = our_addin(path)
    except InputError as error:
        return Status.PROBLEM, f"{error} Then run xlshear install."
    if not is_current(stored, addin_modules()):
        return Status.PROBLEM, f"{path} was made by another version of xlshear or xlwings. {_REINSTALL}"
    return Status.OK, str(path)


def _interpreter(machine: Machine, config: Path, interpreter: Path | None) -> tuple[Status, str]:
    if interpreter is None:
        return Status.PROBLEM, f"{config} is missing or names no Python. {_REINSTALL}"
    if not interpreter.is_file():
        return Status.PROBLEM, f"{interpreter} is not there: it was moved or removed. {_REINSTALL}"
    if "windowsapps" in (part.lower() for part in machine.base_prefix.parts):
        return Status.PROBLEM, (
            "This is the Microsoft Store's Python, whose files Excel cannot see. "
            "Install Python from python.org, and then xlshear again."
        )
    if not interpreter.parent.samefile(machine.interpreter.parent):
        return Status.NOTE, f"Excel uses {interpreter}, not this Python. To use this one, run xlshear install."
    return Status.OK, str(interpreter)


def _trial(machine: Machine, interpreter: Path) -> tuple[Status, str]:
    """Starts Python as Excel does, but has it calculate one wall and report."""
    again = "Install xlshear again, in an environment of its own, and run xlshear install."
    command = [str(interpreter), *PYTHON_OPTIONS, "-m", SERVER_MODULE, "--check"]
    try:
        run = subprocess.run(command, capture_output=True, text=True, errors="replace", timeout=TRIAL_SECONDS)
    except (OSError, subprocess.TimeoutExpired) as error:
        return Status.PROBLEM, f"Python did not run ({error}). {again}"
    try:
        report = dict(json.loads(run.stdout.splitlines()[-1]))
    except (IndexError, TypeError, ValueError):
        reason = run.stderr.strip().splitlines()[-1:] or [f"exit status {run.returncode}"]
        return Status.PROBLEM, f"Python could not load xlshear ({reason[0]}). {again}"
    found = f"xlshear {report.get('xlshear')} with xlwings {report.get('xlwings')}"
    if found != (wanted := f"xlshear {__version__} with xlwings {version('xlwings')}"):
        return Status.PROBLEM, f"Excel's Python has {found}, but this one has {wanted}. {_REINSTALL}"
    if machine.is_windows and not report.get("pywin32"):
        return Status.PROBLEM, f"pywin32 is missing or does not load, so Excel cannot reach Python. {again}"
    if not report.get("calculates"):
        return Status.PROBLEM, f"Python started, but could not calculate a wall. {again}"
    return Status.OK, f"{found} started and calculated a wall."


def _dll(machine: Machine, interpreter: Path) -> tuple[Status, str]:
    """The VBA looks beside the interpreter and one folder up, for the DLL of Excel's own bitness."""
    bits = 32 if (machine.registry(OFFICE_KEY) or {}).get("platform") == "x86" else 64
    name, folders = f"xlwings{bits}-{version('xlwings')}.dll", interpreter.parents[:2]
    if found := [folder / name for folder in folders if (folder / name).is_file()]:
        return Status.OK, str(found[0])
    cure = f'Run: "{interpreter}" -m pip install --force-reinstall --no-deps xlwings=={version("xlwings")}'
    if others := sorted(path.name for folder in folders for path in folder.glob(f"xlwings{bits}*.dll")):
        return Status.PROBLEM, f"{name} is needed, but {others[0]} is of another version. {cure}"
    return Status.PROBLEM, (
        f"{name} is missing from {folders[-1]}. If antivirus software removed it, have it allowed. "
        f"A --user installation puts it out of Excel's reach: use a virtual environment. {cure}"
    )


def _excel(machine: Machine) -> tuple[Status, str]:
    keys = (machine.registry(rf"{root}\{EXCEL_PATH_KEY}") or {} for root in ("HKCU", "HKLM"))
    path = next((str(key[""]) for key in keys if key.get("")), "")
    package = Path(machine.environment.get("LOCALAPPDATA", ""), "Packages", "Microsoft.Office.Desktop_8wekyb3d8bbwe")
    if "\\windowsapps\\" in path.lower() or (not path and package.is_dir()):
        return Status.PROBLEM, (
            "This is the Microsoft Store's Office, which cannot connect to Python. "
            f"Remove it and install Office from office.com, under the same licence. {_MEANWHILE}"
        )
    if not path:
        return Status.NOTE, "Desktop Excel was not found. The functions do not run in Excel for the web."
    return Status.OK, path


def _defender(machine: Machine) -> tuple[Status, str]:
    """A policy overrides the local setting, so the first place that names a rule decides it."""
    intune = machine.registry(INTUNE_KEY)
    listed = (entry.partition("=") for entry in str((intune or {}).get("asrrules", "")).lower().split("|"))
    policy, local = map(machine.registry, DEFENDER_KEYS)
    states = {**(local or {}), **{rule: state for rule, _, state in listed}, **(policy or {})}
    if blocking := [f"'{title}'" for rule, title in DEFENDER_RULES.items() if str(states.get(rule)) in _BLOCKING]:
        return Status.PROBLEM, (
            f"Microsoft Defender enforces {' and '.join(blocking)}, so Excel cannot start Python. "
            f"Ask your IT department for an exception. {_MEANWHILE}"
        )
    if None in (intune, policy, local):
        return Status.NOTE, (
            "Its rules could not all be read. If cells give #N/A, look for 'Action blocked' under Windows Security, "
            "Protection history."
        )
    return Status.OK, "No rule that blocks Python is set."


def _macros(machine: Machine) -> tuple[Status, str]:
    policy, own = (machine.registry(key) or {} for key in MACRO_KEYS)
    settings = {**own, **policy}
    where = "Ask your IT department." if policy else "See File, Options, Trust Center."
    if settings.get("requireaddinsig") == 1 or settings.get("disablealladdins") == 1:
        return Status.PROBLEM, f"Excel refuses unsigned add-ins, and xlshear.xlam is unsigned. {where}"
    if settings.get("vbawarnings") in (3, 4):
        return Status.NOTE, f"Unsigned macros are off, so an .xlsm works only in a Trusted Location. {where}"
    return Status.OK, "No setting that blocks the add-in was found."
