"""ASCE 7-22 applied to a wall's loads."""

import math
from dataclasses import replace

from xlshear.errors import InputError, NotApplicableError
from xlshear.model.check import SYSTEM, LimitState
from xlshear.model.loads import SEISMIC, Loads, Site
from xlshear.model.note import Note
from xlshear.model.result import Role, Step
from xlshear.standards.calculation import Calculation
from xlshear.standards.resistance import GYPSUM, Resistance
from xlshear.standards.standard import SeismicSystem
from xlshear.standards.values import Values
from xlshear.standards.working import Working

VALUES = Values(__package__)
FRAME_SYSTEMS = (7, 2.5)  # their R; bearing walls have 6.5 and 2
GREATEST_GYPSUM_R = 2.5  # Table 12.2-1: light-frame walls with panels of all other materials


def settle(calc: Calculation, loads: Loads) -> Site:
    site, defaults = loads.site, VALUES.data["site"]
    if SEISMIC not in loads.shears:
        if site != Site():
            calc.warn("demand: SDS and the other seismic values are not used, as there is no seismic load.")
        return site
    if site.sds is None:
        raise InputError("SDS: a seismic load needs it, for the vertical seismic term. Add SDS=1.0, say.")
    category = site.design_category or defaults["design_category"]
    risk = site.risk_category or defaults["risk_category"]
    if site.sds >= defaults["least_sds_beyond, IV" if risk == "IV" else "least_sds_beyond"].get(category, math.inf):
        where = " in risk category IV" if risk == "IV" else ""
        raise InputError(f"design category: {category} is too low for an SDS of {site.sds:g}{where}. Check both.")
    redundancy = site.redundancy or defaults["redundancy"][category]
    for quantity, symbol, value, given in (
        ("design spectral acceleration", "SDS", site.sds, site.sds),
        ("redundancy factor", "rho", redundancy, site.redundancy),
        ("risk category", "", risk, site.risk_category),
        ("seismic design category", "", category, site.design_category),
    ):
        role = Role.DEFAULT if given is None else Role.GIVEN
        calc.write(Step(quantity, symbol, value, None, role.value, role=role))
    return replace(site, redundancy=redundancy, risk_category=risk, design_category=category)


def credits_gypsum(calc: Calculation) -> bool:
    """Whether the seismic load is declared to be that of a system in which gypsum board may count."""
    calc.mark_used("response factor")
    return (calc.criteria.response_factor or math.inf) <= GREATEST_GYPSUM_R


def usual_response(working: Working, resistance: Resistance) -> float | None:
    """Table 12.2-1: R for bearing walls of this sheathing, if the table lists it."""
    if not resistance.system:
        return None
    response = 2.0 if resistance.system == GYPSUM else 6.5
    working.note("seismic system", f"R = {response:g}", "default: bearing walls of this sheathing")
    return response


def seismic_system(working: Working, response: float | None, loads: Loads) -> SeismicSystem:
    """Table 12.2-1. With no R there are only the factors that are given."""
    case = f"R {response:g}" if response else ""
    if case and f"overstrength factor, {case}" not in working.edition.factors:
        raise InputError(f"R: no light-frame wall system has {response:g}. Use 6.5 or 7, or 2 or 2.5 with gypsum.")
    if response == 3 and (loads.site.design_category or "") > "C":
        raise NotApplicableError("R: 3 is for steel in design categories A to C only. Give the category, or use 6.5.")
    if response in FRAME_SYSTEMS:
        text = f"R = {response:g} is for a building frame system: a frame carries the gravity load, and not the walls."
        working.require(text, "ASCE 7 Table 12.2-1", "one source")
    overstrength, amplification = (
        working.factor(key, case, symbol) if case else working.given(key, symbol)
        for key, symbol in (("overstrength factor", "Omega_0"), ("deflection amplification", "C_d"))
    )
    category = loads.site.risk_category
    importance = working.factor("importance factor", category or "II", "I_e")
    if importance != _importance(category or "II") and not loads.is_factored:
        raise InputError(
            f"options: importance factor: it is not that of risk category {category or 'II'}. Give the category only."
        )
    if importance > _importance(category or "II"):  # it divides the drift, so its own category sets the limit
        category = "III" if importance <= _importance("III") else "IV"
    table, source = VALUES.data["drift_limits"], "ASCE 7 Table 12.12-1"
    limit, low_rise = table[category or "II"]
    taller = table["low_rise_storeys"] + 1, limit
    if loads.is_factored:  # a single storey may have no limit at all
        return SeismicSystem(overstrength, amplification, importance, None, ((2, low_rise), taller), source, category)
    return SeismicSystem(overstrength, amplification, importance, limit, ((1, low_rise), taller), source, category)


def _importance(risk_category: str) -> float:
    return VALUES.factors[f"importance factor, {risk_category}"].value


def misfits(calc: Calculation, resistance: Resistance, site: Site) -> tuple[LimitState, ...]:
    is_gypsum, declared = resistance.system == GYPSUM, calc.criteria.response_factor
    if (is_gypsum or credits_gypsum(calc)) and site.design_category in ("E", "F"):
        raise NotApplicableError(
            "design category: gypsum board may not resist seismic load in E or F. Use wood panels."
        )
    if not is_gypsum or credits_gypsum(calc):
        return ()
    note = Note("Gypsum board resists seismic load only in a system with R = 2.", "If the load was found so, give R=2.")
    return (LimitState(SYSTEM, declared, 2.0, None, "ASCE 7 Table 12.2-1", note, is_rule=bool(declared)),)
