"""The VBA modules of the add-in and of a self-contained workbook: ours, and xlwings' as it is installed."""

from importlib import resources
from importlib.metadata import distribution
from pathlib import Path

from pyopenvba import ExcelFile
from pyopenvba.vba import split_attribute_header

from xlshear import __version__
from xlshear.errors import XlshearError
from xlshear.functions.registry import FUNCTIONS
from xlshear.hosts.excel.conventions import CATEGORY, FAILURE_FILE, PYTHON_OPTIONS, SERVER_MODULE
from xlshear.hosts.excel.wrappers import functions_module, help_module

FUNCTIONS_MODULE = "xlshear_functions"
XLWINGS_MODULE = "xlshear_xlwings"
EVENTS_CLASS = "xlshear_events"

_BANNER = (
    f"' Written by xlshear {__version__}, which replaces this module when it upgrades. Put your own code elsewhere.\n"
)
_SETTINGS = {
    "{server}": " ".join((*PYTHON_OPTIONS, "-m", SERVER_MODULE)),
    "{failure_file}": FAILURE_FILE,
    "{category}": CATEGORY,
}

_XLWINGS_EDITS = {
    'PROJECT_NAME As String = "myaddin"': 'PROJECT_NAME As String = "xlshear"',
    # Only the user's own file says which program to start: never a sheet, or a file beside a workbook.
    'Optional source As String = ""': 'Optional source As String = "user"',
    # xlshear_runtime has the command that is used.
    "Function XLPyCommand()": "Function XlwingsCommand()",
    'XLPyCommand = "{': 'XlwingsCommand = "{',
    "XLPyCommand = PYTHON_WIN": "XlwingsCommand = PYTHON_WIN",
    # The class that only a Mac needs is left out, since it would hide Scripting.Dictionary from the user's own code.
    "Dim d As Dictionary\n    Set d = New Dictionary": "Dim d As Object",
}


def addin_template() -> Path:
    """Found without importing xlwings, which is slow and on Windows ends windowless Excel processes at exit."""
    return Path(str(distribution("xlwings").locate_file("xlwings/quickstart_addin.xlam")))


def workbook_modules() -> dict[str, str]:
    """Each module's code by its name, with plain line ends and no attribute header."""
    return {
        FUNCTIONS_MODULE: _BANNER + functions_module(FUNCTIONS.values()),
        "xlshear_help": _BANNER + help_module(FUNCTIONS.values()),
        "xlshear_runtime": _written("xlshear_runtime.bas"),
        XLWINGS_MODULE: _BANNER + _xlwings_module(),
    }


def addin_modules() -> dict[str, str]:
    return {
        **workbook_modules(),
        "xlshear_binding": _written("xlshear_binding.bas"),
        EVENTS_CLASS: _written("xlshear_events.cls"),
    }


def code_of(source: str) -> str:
    """A stored module in the form that `workbook_modules` gives."""
    code: str = split_attribute_header(source)[1]
    return code.replace("\r\n", "\n")


def _written(file_name: str) -> str:
    code = (resources.files(__package__) / "vba" / file_name).read_text(encoding="ascii")
    for placeholder, setting in _SETTINGS.items():
        code = code.replace(placeholder, setting)
    return _BANNER + code


def _xlwings_module() -> str:
    """xlwings' BSD-licensed module, with its notice. It is made private, to keep its helpers out of the wizard."""
    with ExcelFile(addin_template()) as template:
        code = code_of(template.get_module("xlwings"))
    for old, new in _XLWINGS_EDITS.items():
        if code.count(old) != 1:
            raise XlshearError(
                f"xlwings {distribution('xlwings').version} is not the version that xlshear was made for. "
                "Install xlshear again, in an environment of its own."
            )
        code = code.replace(old, new)
    return f"' The rest is xlwings' module, adapted to read xlshear's settings.\nOption Private Module\n{code}"
