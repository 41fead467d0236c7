"""The VBA that goes into the add-in: linted, and run from the wrapper through xlwings' CallUDF and back."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pyopenvba.interpreter import MISSING, Interpreter, VBAErrorValue
from pyvbaanalysis import DiagnosticSeverity, analyze_module, analyze_workbook

from tests.excel.simulated_excel import CONFIG, DLL, EXCEL_PROCESS, FAILURE, PYTHON, to_com
from tests.excel.support import NAILED_WALL, as_com, assert_example, com_error, every_function
from xlshear.functions.definition import Argument, Example, WorksheetFunction
from xlshear.functions.registry import FUNCTIONS
from xlshear.hosts.excel.wrappers import functions_module, literal

NOT_AVAILABLE, VALUE_ERROR = VBAErrorValue(2042), VBAErrorValue(2015)
WIZARD = (EXCEL_PROCESS, ("EDTBX", "ScrollBar"))
CAPACITY = pytest.approx(2628, rel=1e-3)


def capacity(excel):
    return excel.run("SHEARWALL_CAPACITY", NAILED_WALL, "sumk")


def test_the_linter_finds_nothing_in_our_modules_and_no_error_in_xlwings(addin, tmp_path):
    (tmp_path / "xlshear.xlam").write_bytes(addin)
    findings = analyze_workbook(tmp_path / "xlshear.xlam")
    assert [one.message for one in findings.pop("xlshear_xlwings") if one.severity is DiagnosticSeverity.ERROR] == []
    assert "xlshear_functions" in findings
    assert {name: [one.message for one in found] for name, found in findings.items() if found} == {}


def test_the_code_is_within_vbas_limits(addin_code):
    for name, code in addin_code.items():
        assert code.isascii(), name
        assert all(len(line) <= 1023 for line in code.splitlines()), name
        assert not re.search(r"(?:.* _\n){25}", code), name
        assert max(map(len, re.split(r"(?m)^End (?:Sub|Function)", code))) < 16_000, name


@every_function
def test_names_and_help_are_ones_that_excel_accepts(function):
    assert re.fullmatch(r"[A-Z][A-Z_]{3,}", function.name)  # with a digit, it might be a cell's address
    assert all(0 < len(text) <= 255 for text in (function.summary, *(one.help for one in function.arguments)))
    optional = [argument.optional for argument in function.arguments]
    assert optional == sorted(optional)
    assert 1 <= len(optional) <= 60


def test_only_the_worksheet_functions_are_public(addin_code):
    standard = {name: code for name, code in addin_code.items() if name.startswith("xlshear_") and "events" not in name}
    (public,) = (code for code in standard.values() if "\nOption Private Module\n" not in code)
    assert re.findall(r"Function (\w+)\(", public) == list(FUNCTIONS)


def test_reserved_argument_names_are_mapped():
    names = ["type", "end", "currency", "len", "step", "name", "awkward"]
    arguments = tuple(Argument(name, "Help.", "text", optional=True) for name in names)
    code = functions_module([WorksheetFunction("AWKWARD", "Summary.", arguments, "value", Example((), 0, ""), print)])
    assert "Array(type_, end_, currency_, len_, step_, name_, awkward_)" in code
    assert [found.message for found in analyze_module(code)] == []


@given(st.text(st.characters(max_codepoint=0xD7FF), max_size=30))
def test_any_text_stays_text_in_a_literal(text):
    interpreter = Interpreter()
    interpreter.add_module(f"Function Quoted()\nQuoted = {literal(text)}\nEnd Function")
    assert interpreter.run("Quoted") == text


@every_function
def test_the_example_from_the_wrapper_to_python_and_back(excel, function):
    given = [MISSING if value is None else as_com(value) for value in function.example.arguments]
    assert_example(function, to_com(excel.run(function.name, *given)))


@every_function
def test_an_error_in_gives_a_real_error_out(excel, function):
    given = [VBAErrorValue(2007), *map(as_com, function.example.arguments[1:])]
    result = excel.run(function.name, *given)
    assert "#DIV/0!" in result if function.name.endswith("_MESSAGE") else result == VALUE_ERROR


@every_function
def test_every_function_is_an_error_when_python_does_not_start(excel, function):
    excel.windows.python_starts = False
    assert excel.run(function.name, *map(as_com, function.example.arguments)) == NOT_AVAILABLE


def test_an_error_in_an_array_is_a_real_error_in_that_element(excel):
    column = excel.run("SHEARWALL_CAPACITY", ((NAILED_WALL,), ("length=8 mm",), (NAILED_WALL,)), "sumk")
    assert column.bounds == [(1, 3), (1, 1)]
    assert column.items == [CAPACITY, VALUE_ERROR, CAPACITY]


@pytest.mark.parametrize("lookalike", ["#VALUE!", "#N/A", "Error 2015", "-2146826273", float(com_error(2015))])
def test_what_only_looks_like_an_error_stays_as_it_is(excel, lookalike):
    excel.windows.call_udf = lambda *_: [1, 1, lookalike]
    assert capacity(excel) == lookalike
    excel.windows.call_udf = lambda *_: [1, 3, lookalike, 1.5, com_error(2036)]
    assert capacity(excel).items == [lookalike, 1.5, VBAErrorValue(2036)]


@pytest.mark.parametrize("reply", ["text", None, 0.0, [], [1, 1], [2, 2, 1.0], [1, 1, None], [1, 1, True], [1, 1, 7]])
def test_a_reply_that_makes_no_sense_is_an_error(excel, reply):
    excel.windows.call_udf = lambda *_: reply
    assert isinstance(capacity(excel), VBAErrorValue)


def test_an_exception_in_python_is_an_error_and_is_recorded(excel, xlwings):
    excel.windows.call_udf = lambda _, name, given: xlwings.call_udf("xlshear.moved_away", name, given)
    assert capacity(excel) == NOT_AVAILABLE
    assert "ModuleNotFoundError" in excel.windows.files[FAILURE]


@pytest.mark.parametrize(("lost", "reason"), [(CONFIG, "not found"), (PYTHON, "not found"), (DLL, "xlwings64-0.37.8")])
def test_a_missing_file_is_an_error_and_starts_nothing(excel, lost, reason):
    del excel.windows.files[lost]
    assert capacity(excel) == NOT_AVAILABLE
    assert reason in excel.windows.files[FAILURE]
    assert excel.windows.commands == []


def test_a_failed_start_is_not_repeated_for_every_cell_but_is_tried_again(excel):
    excel.windows.python_starts = False
    assert [capacity(excel) for _ in range(5)] == [NOT_AVAILABLE] * 5
    assert len(excel.windows.commands) == 1
    excel.windows.python_starts, excel.windows.clock = True, excel.windows.clock + 21
    assert capacity(excel) == CAPACITY


def test_the_command_quotes_the_users_python_whatever_a_workbook_says(excel):
    excel.do('Sheets(1).Name = "xlshear.conf"\nRange("A1:B1").Value = Array("INTERPRETER_WIN", "C:\\other.exe")')
    assert capacity(excel) == CAPACITY
    assert excel.windows.commands == [f'cmd.exe /C ""{PYTHON}" -E -P -m xlshear.hosts.excel.server $(CLSID)"']


def test_ranges_are_read_with_their_blanks_dates_and_unrounded_currency(excel):
    excel.do("""
        Range("A1:C1").Value = Array("a", "b", "c")
        Range("A2").Value = 0.123456: Range("A2").NumberFormat = "$0.00"
        Range("C2").Value = 2
        Range("A3").Value = 46219: Range("A3").NumberFormat = "d-mmm"
    """)
    assert excel.do('Result = TypeName(Range("A2").Value)') == "Currency"
    assert excel.do('Result = SHEARWALL(Range("A1:C1"), Range("A2:C2"))') == "a=0.123456; c=2"
    assert excel.do('Result = SHEARWALL(Range("A1"), Range("A2"))') == "a=0.123456"
    assert excel.do('Result = SHEARWALL(Range("A1"), Range("A3"))') == VALUE_ERROR
    assert excel.do('Result = SHEARWALL(Range("A1,C1"), Range("A2,C2"))') == VALUE_ERROR


def test_long_text_is_kept_whole_or_refused_but_never_cut_into_another_wall(excel):
    labels, long = (("name", "length"),), ("x" * 300, "4 ft")
    texts = excel.run("SHEARWALL", labels, (long, ("B", "8 ft")))
    assert (texts.element_type, texts.items[0]) == ("String", f"name={long[0]}; length=4 ft")
    mixed = excel.run("SHEARWALL", labels, (long, ("B", "8 ft"), ("C", NOT_AVAILABLE)))
    assert mixed.items == [VALUE_ERROR, "name=B; length=8 ft", VALUE_ERROR]


def test_long_text_in_a_table_is_cut_visibly(excel):
    fastener = f"[slip=1 6 10 mm; force=1 2 0.5 kN; source={'long ' * 70}]"
    table = excel.run("SHEARWALL_DETAILS", f"length=4 ft; height=8 ft; edge spacing=6 in; fastener={fastener}", "sumk")
    longest = max((cell for cell in table.items if isinstance(cell, str)), key=len)
    assert (len(longest), longest[-3:]) == (255, "...")


def test_the_wizard_does_not_reach_python(excel):
    excel.windows.toolbar_enabled, excel.windows.dialogs = False, [(7, ()), WIZARD]
    assert capacity(excel) == NOT_AVAILABLE
    assert excel.windows.commands == []


@pytest.mark.parametrize(
    "dialogs", [[], [(EXCEL_PROCESS, ("EDTBX",))], [(7, WIZARD[1])]], ids=["opening", "goal seek", "another Excel"]
)
def test_a_disabled_toolbar_alone_is_not_the_wizard(excel, dialogs):
    excel.windows.toolbar_enabled, excel.windows.dialogs = False, dialogs
    assert capacity(excel) == CAPACITY


def test_help_is_registered_under_one_category_once_a_workbook_is_visible(excel):
    excel.windows.has_visible_workbook = False
    excel.run("xlshear_DescribeOnce")
    assert excel.windows.described == {}
    excel.windows.has_visible_workbook = True
    excel.run("xlshear_DescribeOnce")
    assert excel.windows.described == {
        name: (function.summary, "xlshear", tuple(argument.help for argument in function.arguments))
        for name, function in FUNCTIONS.items()
    }
