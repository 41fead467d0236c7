"""The worksheet functions, for Python and for xlwings' own Import Functions.

Each takes plain numbers, text and lists, by position or by keyword, returns what the cell would show (an array as a
list of rows), and raises `xlshear.InputError` on bad input. The add-in does not come through here, since it needs
failures as values: see `xlshear.hosts.excel.bridge`.
"""

import inspect
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from xlshear.functions.definition import WorksheetFunction
from xlshear.functions.registry import FUNCTIONS
from xlshear.hosts.excel.conventions import CATEGORY, READ_OPTIONS


def _as_python_function(function: WorksheetFunction) -> Callable[..., Any]:
    """A real function with the cell's signature. It has no type hints, which xlwings would take for converters."""
    parameter = inspect.Parameter
    signature = inspect.Signature(
        [
            parameter(one.name, parameter.POSITIONAL_OR_KEYWORD, default=None if one.optional else parameter.empty)
            for one in function.arguments
        ]
    )

    required = sum(not one.optional for one in function.arguments)

    def call(*positional: object, **named: object) -> object:
        if not named and required <= len(positional) <= len(function.arguments):
            return function(*positional)
        bound = signature.bind(*positional, **named)
        bound.apply_defaults()
        return function(*bound.args)

    call.__name__ = call.__qualname__ = function.name
    call.__doc__ = function.summary
    call.__annotations__ = {}
    vars(call)["__signature__"] = signature
    return call


def _exposed(function: WorksheetFunction) -> Callable[..., Any]:
    call = _as_python_function(function)
    # Importing xlwings loads Matplotlib, so it is never done here. Under Excel, xlwings is what imports this module.
    if xlwings := sys.modules.get("xlwings"):
        for argument in function.arguments:
            xlwings.arg(argument.name, doc=argument.help, **READ_OPTIONS)(call)
        # This comes last, since `arg` resets the category. With call_in_wizard=False, cells would show 0 whenever a
        # workbook is opened (github.com/xlwings/xlwings/issues/1574).
        xlwings.func(category=CATEGORY)(call)
    return call


globals().update({name: _exposed(function) for name, function in FUNCTIONS.items()})
__all__ = list(FUNCTIONS)

if TYPE_CHECKING:

    def __getattr__(name: str) -> Callable[..., Any]: ...
