"""Passes calls from Basic to the worker. A copy runs inside LibreOffice, whose Python cannot import xlshear."""

import json
import math
import os
import subprocess
import traceback
from functools import cache


@cache
def _worker() -> "subprocess.Popen[str]":
    """It ends when LibreOffice does, at the end of its input."""
    command = json.loads(os.environ["XLSHEAR_WORKER"])
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8")


def evaluate(name: str, values: tuple[object, ...]) -> tuple[tuple[object, ...], ...]:
    """An exception would reach the cell as empty text. NaN reaches it as an error."""
    try:
        worker = _worker()
        assert worker.stdin and worker.stdout
        print(json.dumps([name, values]), file=worker.stdin, flush=True)
        return tuple(map(tuple, json.loads(worker.stdout.readline())))
    except Exception:
        traceback.print_exc()
        return ((math.nan,),)


g_exportedScripts = (evaluate,)
