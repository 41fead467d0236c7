"""The methods by name, and the one way to run them."""

import math
from dataclasses import replace
from functools import lru_cache
from importlib import import_module

from xlshear.errors import ConvergenceError, NotApplicableError, naming
from xlshear.methods.base import Method
from xlshear.model.fields import choose
from xlshear.model.result import Result, Strength
from xlshear.model.wall import Wall

DEFAULT_METHOD = "fastener"
CACHED_RESULTS = 512

# Each module lists what it offers in METHODS, and is imported only when it is asked for.
_MODULES = {
    "fastener": "xlshear.methods.fastener",
    "energy": "xlshear.methods.energy",
    "sumk": "xlshear.methods.sumk",
    "unrestrained": "xlshear.methods.unrestrained",
    "fiorino": "xlshear.methods.fiorino",
    "xu-martinez": "xlshear.methods.xu_martinez",
    "xu-martinez-iterative": "xlshear.methods.xu_martinez",
    "mechanics": "xlshear.methods.mechanics",
    "elastic": "xlshear.methods.elastic",
    "ril": "xlshear.methods.ril",
    "easley": "xlshear.methods.easley",
    "mccutcheon": "xlshear.methods.mccutcheon",
    "aisi": "xlshear.design.aisi_s400_20",
    "sdpws": "xlshear.design.sdpws_2021",
    "ec5": "xlshear.design.en1995_2004",
}
METHOD_NAMES = tuple(_MODULES)


@lru_cache(maxsize=64)
def find_method(name: str) -> Method:
    if name not in _MODULES:
        with naming("method"):
            name = choose(name, METHOD_NAMES)
    methods: tuple[Method, ...] = import_module(_MODULES[name]).METHODS
    return next(method for method in methods if method.name == name)


def analyse(wall: Wall, method: str = DEFAULT_METHOD) -> Result:
    """One method's result for a wall, with the wall's own warnings and the defaults that it used."""
    chosen = find_method(method)
    unrepresented = [feature for feature in wall.features if feature not in chosen.represents]
    if refused := [feature for feature in unrepresented if feature in chosen.refuses]:
        raise NotApplicableError(f"The {chosen.name} method cannot represent {refused[0]}. Choose another method.")
    result = _solve_once(wall, chosen) if chosen.strength is Strength.PREDICTED else chosen.solve(wall)
    if isinstance(result, str):
        raise ConvergenceError(result)
    if not (math.isfinite(result.capacity) and result.capacity > 0):
        raise ConvergenceError(f"The {chosen.name} method found no positive strength. Check the wall's inputs.")
    left_out = [f"The {chosen.name} method leaves out {', '.join(unrepresented)}."] if unrepresented else []
    return replace(
        result, steps=(*result.steps, *wall.defaults), warnings=(*result.warnings, *left_out, *wall.warnings)
    )


@lru_cache(maxsize=CACHED_RESULTS)
def _solve_once(wall: Wall, method: Method) -> Result | str:
    """The result, or the message of a failure to converge, which is as costly to repeat."""
    try:
        return method.solve(wall)
    except ConvergenceError as error:
        return str(error)


def clear_cache() -> None:
    """Forget every result, as a benchmark must."""
    _solve_once.cache_clear()
