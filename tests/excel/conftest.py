import pytest

from tests.excel.simulated_excel import PYTHON, SimulatedExcel
from tests.excel.support import WindowsXlwings
from xlshear.hosts.excel.project import build_addin, stored_modules


@pytest.fixture(scope="session")
def xlwings():
    with WindowsXlwings() as process:
        yield process


@pytest.fixture(scope="session")
def addin():
    return build_addin()


@pytest.fixture(scope="session")
def addin_code(addin):
    return stored_modules(addin)


@pytest.fixture
def excel(addin_code, xlwings):
    return SimulatedExcel(addin_code, xlwings.call_udf, f'"INTERPRETER_WIN","{PYTHON}"\r\n')
