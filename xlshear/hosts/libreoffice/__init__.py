"""LibreOffice Calc with the worksheet functions live: an independent check on `xlshear calc`.

A cell calls a generated Basic function (`profile`), which calls a script in Calc's own Python (`relay`), which asks a
process of this Python (`worker`). Calc is driven through UNO from the system's Python (`driver`).
"""

from xlshear.hosts.libreoffice.session import Calc, why_unavailable

__all__ = ["Calc", "why_unavailable"]
