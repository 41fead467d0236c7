"""Desktop Excel on Windows: the add-in, self-contained workbooks, and the Python process behind their cells."""

__all__ = ["with_macros"]


def with_macros(xlsx: bytes) -> bytes:
    """A self-contained .xlsm of a calculated .xlsx: the same sheets and values, with the functions' VBA."""
    from xlshear.hosts.excel import project  # Excel's Python process imports this package, and has no use for pyOpenVBA

    return project.with_macros(xlsx)
