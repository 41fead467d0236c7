"""xlwings' real Windows code, running on any system over stand-ins for pywin32.

It changes xlwings for good, so it runs as a process of its own: a pickled request in, a pickled reply out. It shows
what xlwings does with a COM value. The COM values themselves are assumed.
"""

import atexit
import ctypes
import datetime
import io
import pickle
import sys
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import MagicMock, patch

from xlshear.hosts.excel.server import import_xlwings

RANGE_IID = "{00020846-0000-0000-C000-000000000046}"
PYWIN32 = """pythoncom pywintypes win32api win32con win32event win32gui win32process win32timezone win32com
win32com.client win32com.server win32com.server.util win32com.server.policy win32com.server.dispatcher""".split()


def stand_in_for_pywin32():
    for name in PYWIN32:
        sys.modules[name] = MagicMock(name=name)
        parent, _, child = name.rpartition(".")
        if parent:
            setattr(sys.modules[parent], child, sys.modules[name])
    types, client = sys.modules["pywintypes"], sys.modules["win32com.client"]
    types.TimeType, types.com_error, types.IID = type("Time", (datetime.datetime,), {}), OSError, str
    client.Dispatch = lambda thing, **_: thing
    client.CDispatch, client.DispatchBaseClass = type("CDispatch", (), {}), type("DispatchBaseClass", (), {})
    sys.modules["pythoncom"].__file__ = "pythoncom.dll"
    sys.modules["win32com.server.util"].unwrap = MagicMock(side_effect=ValueError)


def start():
    """What `import xlwings` does on Windows."""
    xlwings = import_xlwings()
    stand_in_for_pywin32()
    with patch.multiple(ctypes, create=True, oledll=MagicMock(), windll=MagicMock(), PyDLL=MagicMock()):
        windows, udfs, server = (import_module(f"xlwings.{name}") for name in ("_xlwindows", "udfs", "com_server"))
    atexit.unregister(windows.cleanup)
    xlwings.engines.add(xlwings.Engine(impl=windows.engine))
    xlwings.engines.active = xlwings.engines["excel"]
    xlwings.func, xlwings.arg, xlwings.ret = udfs.xlfunc, udfs.xlarg, udfs.xlret
    return udfs, server.XLPython()


def com_range(value):
    height, width = (len(value), len(value[0])) if isinstance(value, tuple) else (1, 1)
    identity = MagicMock()
    identity.GetTypeInfo().GetTypeAttr().iid = RANGE_IID
    rows, columns = SimpleNamespace(Count=height), SimpleNamespace(Count=width)
    return SimpleNamespace(
        Value=value, Row=1, Column=1, Rows=rows, Columns=columns, Worksheet=MagicMock(), _oleobj_=identity
    )


class Requests:
    def __init__(self):
        self.udfs, self.server = start()

    def call_udf(self, module, name, arguments):
        """An argument {"range": value} arrives as a reference to cells, as the stock wrappers pass it."""
        given = tuple(com_range(one["range"]) if isinstance(one, dict) else one for one in arguments)
        return self.server.CallUDF(module, name, given)

    def import_functions(self, module):
        """The VBA that the Import Functions button writes, and the help that it registers by function."""
        book, written = MagicMock(), io.StringIO()
        book.Name, book.Application.Version = "book.xlsm", "16.0"
        book.VBProject.VBComponents.Import = lambda path: written.write(Path(path).read_text(encoding="utf-8"))
        self.udfs.get_udf_module(module, None)
        self.udfs.import_udfs(module, book)
        calls = book.Application.MacroOptions.call_args_list
        return written.getvalue(), {call.args[0].partition("!")[2]: dict(call.kwargs) for call in calls}

    def modules_after_importing(self, module):
        import_module(module)
        return sorted(sys.modules)


def main():
    replies, sys.stdout = sys.stdout.buffer, sys.stderr
    requests = Requests()
    while sys.stdin.buffer.peek(1):
        name, arguments = pickle.load(sys.stdin.buffer)
        try:
            reply = getattr(requests, name)(*arguments)
        except Exception as error:
            reply = error
        pickle.dump(reply, replies)
        replies.flush()


if __name__ == "__main__":
    main()
