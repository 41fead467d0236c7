"""The worksheet functions, for xlwings and for Python."""

from xlshear.functions.registry import FUNCTIONS

globals().update(FUNCTIONS)
