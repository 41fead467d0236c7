import pytest


@pytest.fixture
def ops(tmp_path):
    """OpenSeesPy, used as a black box, with its chatter sent to a file."""
    try:
        import openseespy.opensees as opensees
    except (ImportError, RuntimeError) as error:  # it raises RuntimeError without BLAS and LAPACK
        pytest.skip(f"needs openseespy, with Debian's libblas3 and liblapack3 ({error})")
    opensees.logFile(str(tmp_path / "opensees.log"), "-noEcho")
    yield opensees
    opensees.wipe()
