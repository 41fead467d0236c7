"""What the VBA, the Python process and the installer must agree on."""

CATEGORY = "xlshear"  # in the function wizard
SERVER_MODULE = "xlshear.hosts.excel.server"

# PYTHONPATH and PYTHONHOME, which other programs set, and Excel's current folder must not decide what is imported.
PYTHON_OPTIONS = ("-E", "-P")

# Without these, xlwings reads an error cell as a blank, and a row and a column alike.
READ_OPTIONS: dict[str, object] = {"ndim": 2, "err_to_str": True}

CONFIG_FILE = "xlshear.conf"
FAILURE_FILE = "last-failure.txt"
