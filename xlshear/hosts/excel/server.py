"""The Python process behind Excel's cells. The add-in starts it with the class id that Excel then connects to.

With `--check` in place of the id it loads the same modules, calculates one wall, and reports to `xlshear doctor`.
"""

import atexit
import json
import sys
from importlib import import_module
from types import ModuleType

# xlwings imports each of these that it finds, for pictures and data frames. They take most of its start-up time.
_UNUSED = ("matplotlib", "pandas", "PIL", "plotly", "polars")


def import_xlwings() -> ModuleType:
    hidden = [name for name in _UNUSED if name not in sys.modules]
    sys.modules.update(dict.fromkeys(hidden))  # type: ignore[arg-type]  # None makes an import fail
    try:
        xlwings = import_module("xlwings")
    finally:
        for name in hidden:
            del sys.modules[name]
    if windows := sys.modules.get("xlwings._xlwindows"):
        atexit.unregister(windows.cleanup)  # it would end any Excel process that has no window
    return xlwings


def _report(xlwings: ModuleType) -> dict[str, object]:
    from xlshear import __version__
    from xlshear.functions.walls import shearwall_capacity
    from xlshear.hosts.excel.bridge import evaluate

    *_, capacity = evaluate(shearwall_capacity.name, *shearwall_capacity.example.arguments)
    return {
        "xlshear": __version__,
        "xlwings": xlwings.__version__,
        "pywin32": xlwings.has_pywin32,
        "calculates": isinstance(capacity, float),
    }


def main(argument: str) -> None:
    xlwings = import_xlwings()
    if argument == "--check":
        print(json.dumps(_report(xlwings)))
    else:
        xlwings.serve(argument)


if __name__ == "__main__":
    main(sys.argv[1])
