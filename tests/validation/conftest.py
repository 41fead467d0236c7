import pytest

from xlshear.validation.study import run_study


@pytest.fixture(scope="session")
def study():
    return run_study()
