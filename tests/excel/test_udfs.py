"""`xlshear.udfs` from Python and through xlwings' stock Import Functions, and the reference made from the registry."""

import inspect
import subprocess
import sys

import pytest
from pyvbaanalysis import DiagnosticSeverity, analyze_module

import xlshear
from tests.excel.support import (
    MISSING_ARGUMENT,
    NAILED_WALL,
    ROOT,
    WindowsXlwings,
    as_com,
    assert_example,
    com_error,
    every_function,
)
from xlshear import udfs
from xlshear.functions.registry import FUNCTIONS
from xlshear.hosts.reference import reference

HEAVY = {"numba", "scipy", "matplotlib"}


@every_function
def test_the_example_by_position_and_by_keyword(function):
    call = getattr(udfs, function.name)
    result = call(*function.example.arguments)
    assert_example(function, result)
    names = [argument.name for argument in function.arguments]
    assert list(inspect.signature(call).parameters) == names
    assert call(**dict(zip(names, function.example.arguments, strict=False))) == result


def test_a_keyword_may_pass_over_earlier_arguments():
    slips = [row[0] for row in udfs.FASTENER_BACKBONE("osb11-cfs54-no8", force_unit="N")]
    assert slips == pytest.approx([0, 0.51, 1.98, 6.25, 10.52])


def test_bad_input_raises_even_from_one_wall_of_a_column():
    with pytest.raises(xlshear.InputError, match=r"row 2.*Did you mean 'length'"):
        udfs.SHEARWALL_CAPACITY([NAILED_WALL, "lenght=4 ft"], "sumk")


def test_importing_loads_nothing_heavy():
    code = "import sys, xlshear.udfs; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert "xlshear.udfs" in loaded
    assert not HEAVY.intersection(loaded)


def test_excels_python_process_starts_with_nothing_heavy():
    with WindowsXlwings() as fresh:
        fresh.modules_after_importing("xlshear.udfs")
        loaded = fresh.modules_after_importing("xlshear.hosts.excel.bridge")
    assert "xlwings.com_server" in loaded
    assert not {*HEAVY, "pyopenvba", "openpyxl"}.intersection(loaded)


@every_function
@pytest.mark.parametrize("by_reference", [False, True], ids=["typed", "ranges"])
def test_the_example_through_the_stock_call(xlwings, function, by_reference):
    values = [as_com(value) for value in function.example.arguments]
    given = [MISSING_ARGUMENT if value is None else {"range": value} if by_reference else value for value in values]
    given += [MISSING_ARGUMENT] * (len(function.arguments) - len(given))
    result = xlwings.call_udf("xlshear.udfs", function.name, given)
    if function.example.at and not (isinstance(result, list) and isinstance(result[0], list)):
        result = [result if isinstance(result, list) else [result]]  # xlwings flattens a single row
    assert_example(function, result)


def test_the_stock_call_does_not_read_an_error_cell_as_blank(xlwings):
    with pytest.raises(xlshear.InputError, match=r"unit.*#N/A"):
        xlwings.call_udf("xlshear.udfs", "SHEARWALL_CAPACITY", [NAILED_WALL, "sumk", {"range": com_error(2042)}])


def test_import_functions_registers_every_function_with_its_help(xlwings):
    _, registered = xlwings.import_functions("xlshear.udfs")
    assert registered.keys() == FUNCTIONS.keys()
    for name, function in FUNCTIONS.items():
        assert registered[name]["Category"] == "xlshear"
        assert registered[name]["Description"] == function.summary
        assert registered[name]["ArgumentDescriptions"] == [argument.help for argument in function.arguments]


def test_import_functions_writes_vba_that_compiles(xlwings):
    """xlwings copies our argument names into VBA unchecked."""
    code, _ = xlwings.import_functions("xlshear.udfs")
    assert [found.message for found in analyze_module(code) if found.severity is DiagnosticSeverity.ERROR] == []
    assert max(map(len, code.splitlines())) <= 1023
    assert "CommandBars" not in code  # that test for the wizard shows 0 in every cell of a workbook being opened


def test_the_reference_is_up_to_date():
    written = (ROOT / "docs" / "functions.md").read_text(encoding="utf-8")
    assert written == reference(), "Run: python -m xlshear.hosts.reference docs/functions.md"
