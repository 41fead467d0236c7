"""The methods by name, and the one way to run them."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from importlib import import_module
from typing import TypeVar, cast

from xlshear.errors import ConvergenceError, NotApplicableError, naming
from xlshear.methods.base import Method
from xlshear.model.fields import choose
from xlshear.model.result import Result, Strength
from xlshear.model.wall import Feature, Wall

DEFAULT_METHOD = "fastener"
CACHED_RESULTS = 1024  # a wall can take two: its capacity and its whole result

Answer = TypeVar("Answer", Result, float)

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
    unrepresented = _unrepresented(wall, chosen)
    result = _once(chosen.solve, wall) if chosen.strength is Strength.PREDICTED else chosen.solve(wall)
    _check_strength(result.capacity, chosen)
    left_out = [f"The {chosen.name} method leaves out {', '.join(unrepresented)}."] if unrepresented else []
    return replace(
        result, steps=(*result.steps, *wall.defaults), warnings=(*result.warnings, *left_out, *wall.warnings)
    )


def capacity(wall: Wall, method: str = DEFAULT_METHOD) -> float:
    """The capacity that `analyse` gives, without the cost of its curve and working."""
    chosen = find_method(method)
    if chosen.capacity is None:
        return analyse(wall, method).capacity
    _unrepresented(wall, chosen)
    _check_strength(strength := _once(chosen.capacity, wall), chosen)
    return strength


def _unrepresented(wall: Wall, method: Method) -> list[Feature]:
    """The wall's features that the method leaves out. It is an error if the method refuses one."""
    unrepresented = [feature for feature in wall.features if feature not in method.represents]
    if refused := [feature for feature in unrepresented if feature in method.refuses]:
        raise NotApplicableError(f"The {method.name} method cannot represent {refused[0]}. Choose another method.")
    return unrepresented


def _check_strength(strength: float, method: Method) -> None:
    if not (math.isfinite(strength) and strength > 0):
        raise ConvergenceError(f"The {method.name} method found no positive strength. Check the wall's inputs.")


def _once(solve: Callable[[Wall], Answer], wall: Wall) -> Answer:
    answer = _remembered(solve, wall)
    if isinstance(answer, str):
        raise ConvergenceError(answer)
    return cast("Answer", answer)


@lru_cache(maxsize=CACHED_RESULTS)
def _remembered(solve: Callable[[Wall], object], wall: Wall) -> object:
    """The answer, or the message of a failure to converge, which is as costly to repeat."""
    try:
        return solve(wall)
    except ConvergenceError as error:
        return str(error)


def clear_cache() -> None:
    """Forget every result, as a benchmark must."""
    _remembered.cache_clear()
