"""The add-in's own VBA, xlwings' module included, run by pyOpenVBA's interpreter and its model of Excel.

Windows is stood in for: its files, its windows, and the DLL, which here leads to xlwings' real CallUDF.
"""

import csv
import re
from datetime import datetime
from functools import cache

from pyopenvba import interpreter as vba
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.exceptions import VBARuntimeError

from tests.excel.support import MISSING_ARGUMENT, com_error

PROFILE = r"C:\Users\Zoë B"
CONFIG = rf"{PROFILE}\.xlshear\xlshear.conf"
FAILURE = rf"{PROFILE}\.xlshear\last-failure.txt"
PYTHON = rf"{PROFILE}\R&D\xlshear\Scripts\python.exe"
DLL = rf"{PROFILE}\R&D\xlshear\xlwings64-0.37.8.dll"
EXCEL_PROCESS = 42

# The interpreter has no Declare and no file statements, so these go to the module below.
_REWRITES = {
    r"(?m)^.*\bDeclare\b.*$": "",
    r"(?m)^Attribute .*$": "",
    r"(?m)^( *#.*?) '.*$": r"\1",
    r"Open (.*) For \w+ As .*": r"StandIn.OpenFile \1",
    r"(?m)^\s*Input #\w+, (\w+), (\w+)": r"\1 = StandIn.NextField(): \2 = StandIn.NextField()",
    r"Print #\w+, (.*)": r"StandIn.PrintLine \1",
    r"Close #\w+": "",
    r'CreateObject\("WScript.Shell"\)': "StandIn",
    r"Application\.(CommandBars|MacroOptions)": r"StandIn.\1",
    r"book\.(LinkSources|ChangeLink|HasVBProject|IsAddin)": r"StandIn.\1",
    r"\b(LoadLibrary|GetAttr|Environ|EOF|FindWindowExA|GetCurrentProcessId)\(": r"StandIn.\1(",
    r"As LongPtr": "As Long",
    r"Host.ProtectedViewWindows.Count": "StandIn.ProtectedViews",
    r"Private Sub Host_": "Public Sub Host_",  # so that a test can raise the events
    r"WithEvents ": "",
    r"= FreeFile": "= 1",
    r"\bTimer\b": "StandIn.Clock",
}
_BY_REFERENCE = """
Function XLPyDLLActivateAuto(ByRef result As Variant, ByVal commandLine As String, ByVal mode As Long) As Long
    If StandIn.Starts(commandLine) Then Set result = StandIn Else result = "Python exited": XLPyDLLActivateAuto = -1
End Function
Sub GetWindowThreadProcessId(ByVal someWindow As Long, ByRef processId As Long)
    processId = StandIn.ProcessOf(someWindow)
End Sub
"""


def to_com(value):
    """A VBA value as pywin32 gives it to Python."""
    if isinstance(value, vba.VBAArray):
        spans = [range(low, high + 1) for low, high in value.bounds]
        if len(spans) == 1:
            return tuple(to_com(value.get([at])) for at in spans[0])
        return tuple(tuple(to_com(value.get([down, across])) for across in spans[1]) for down in spans[0])
    if isinstance(value, vba.VBAErrorValue):
        return com_error(value.number)
    if isinstance(value, vba.VBADate):
        return value.to_datetime()
    if value is vba.MISSING or value is vba.EMPTY:
        return MISSING_ARGUMENT if value is vba.MISSING else None
    return int(value) if isinstance(value, vba.VBAInt) else value


def to_vba(value):
    """A Python value as VBA gets it: a flat list from 0, as COM makes it, and rows from 1, as Excel does."""
    if isinstance(value, list):
        return vba.VBAArray([(0, len(value) - 1)], items=[to_vba(one) for one in value])
    if isinstance(value, tuple):
        columns = [to_vba(one) for column in zip(*value, strict=True) for one in column]
        return vba.VBAArray([(1, len(value)), (1, len(value[0]))], items=columns)
    if isinstance(value, datetime):
        return vba.VBADate.from_datetime(value)
    return vba.EMPTY if value is None else vba.VBAInt(value) if type(value) is int else value


class StandIn(vba.VBAObject):
    """Windows, the DLL, Python's COM server, and the members of Excel that pyOpenVBA lacks."""

    def __init__(self, call_udf, config):
        self.call_udf = call_udf
        self.files = {CONFIG: config, PYTHON: "", DLL: ""}
        self.python_starts, self.commands, self.clock = True, [], 1000.0
        self.toolbar_enabled, self.dialogs = True, []  # each dialog is its process and its children's classes
        self.has_visible_workbook, self.described = True, {}
        self.links, self.has_macros, self.protected_views = [], False, 0

    @vba.method
    def CallUDF(self, module, name, arguments):
        try:
            return to_vba(self.call_udf(module, name, to_com(arguments)))
        except Exception as error:
            raise VBARuntimeError(440, f"Unexpected Python Error: {error!r}") from error

    @vba.method
    def Starts(self, command):
        self.commands.append(command)
        return self.python_starts

    @vba.member
    def Clock(self):
        return self.clock

    @vba.method
    def LoadLibrary(self, path):
        return vba.VBAInt(path in self.files)

    @vba.method
    def GetAttr(self, path):
        if path not in self.files:
            raise VBARuntimeError(53, "File not found")
        return vba.VBAInt(0)

    @vba.method
    def Environ(self, name):
        return {"USERPROFILE": PROFILE}[name]

    @vba.method
    def ExpandEnvironmentStrings(self, text):
        return text

    @vba.method
    def OpenFile(self, path):
        self._open = path
        self._fields = [field for row in csv.reader(self.files.get(path, "").splitlines()) for field in row]

    @vba.method
    def NextField(self):
        return self._fields.pop(0)

    @vba.method
    def EOF(self, number):
        return not self._fields

    @vba.method
    def PrintLine(self, text):
        self.files[self._open] = text

    @vba.method
    def CommandBars(self, name):
        return self

    @vba.method
    def Controls(self, index):
        return self

    @vba.member
    def Enabled(self):
        return self.toolbar_enabled

    @vba.method
    def FindWindowExA(self, parent, after, kind, title):
        if parent:
            return vba.VBAInt(kind in self.dialogs[parent - 1][1])
        return vba.VBAInt(after + 1 if kind == "bosa_sdm_XL9" and after < len(self.dialogs) else 0)

    @vba.method
    def ProcessOf(self, window):
        return vba.VBAInt(self.dialogs[window - 1][0])

    @vba.method
    def GetCurrentProcessId(self):
        return vba.VBAInt(EXCEL_PROCESS)

    @vba.method
    def MacroOptions(self, Macro, Description, Category, ArgumentDescriptions):
        if not self.has_visible_workbook:
            raise VBARuntimeError(1004, "Cannot edit a macro on a hidden workbook.")
        self.described[Macro.partition("!")[2]] = (Description, Category, to_com(ArgumentDescriptions))

    @vba.method
    def LinkSources(self, kind):
        return to_vba(list(self.links)) if self.links else vba.EMPTY

    @vba.method
    def ChangeLink(self, old, new, kind):
        self.links[self.links.index(old)] = new

    @vba.member
    def HasVBProject(self):
        return self.has_macros

    @vba.member
    def ProtectedViews(self):
        return vba.VBAInt(self.protected_views)

    @vba.member
    def IsAddin(self):
        return False


@cache
def parsed(name, code):
    for pattern, replacement in _REWRITES.items():
        code = re.sub(pattern, replacement, code)
    return vba.parse_module(code, name=name, kind="class" if name == "xlshear_events" else "standard")


class SimulatedExcel:
    def __init__(self, modules, call_udf, config):
        self.app = ExcelApplication()
        self.book = self.app.add_workbook()
        self.windows = StandIn(call_udf, config)
        host = self.app.interpreter.host
        known = host.global_object
        host.global_object = lambda name: self.windows if name == "standin" else known(name)
        self.app.add_module(_BY_REFERENCE, name="by_reference")
        for name, code in modules.items():
            if name.startswith("xlshear_"):
                self.app.interpreter.modules[name] = vba.ModuleRuntime(parsed(name, code), self.app.interpreter)

    def run(self, procedure, *arguments):
        return self.app.interpreter.run(procedure, [to_vba(one) for one in arguments])

    def do(self, statements):
        """Runs VBA statements, and gives what they assign to Result."""
        self.app.add_module(f"Function Result()\n{statements}\nEnd Function", name="scratch")
        return self.run("Result")
