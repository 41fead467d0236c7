"""One spring at a time against OpenSees' Pinching4 and SAWS materials. Gaps are shares of the peak force."""

import numpy as np
import pytest

from xlshear.fasteners.hysteresis import respond
from xlshear.model.parts import NO_DAMAGE, Pinching
from xlshear.parsing.fastener import parse_fastener
from xlshear.records.protocols import loading_protocol

SCREW = parse_fastener("osb11-cfs54-no8")
SEEDS = range(100)


def random_history(random, reach):
    turns = random.uniform(-1, 1, 14) * np.linspace(0.3, reach, 14)
    runs = zip([0, *turns], turns, strict=False)
    return np.concatenate([np.linspace(a, b, int(abs(b - a) / 0.02) + 2)[1:] for a, b in runs])


def material_forces(ops, name, parameters, slips):
    ops.wipe()
    ops.uniaxialMaterial(name, 1, *parameters)
    ops.testUniaxialMaterial(1)
    forces = []
    for slip in slips.tolist():
        ops.setStrain(slip)
        forces.append(ops.getStress())
    return np.array(forces)


def pinching4_gap(ops, law, rules, slips):
    envelope = [value for point in zip(law.forces, law.slips, strict=True) for value in point]
    pinch = (rules.reload_slip, rules.reload_force, rules.unload_force)
    damage = (*rules.unloading_damage, *rules.reloading_damage, *rules.strength_damage)
    parameters = (*envelope, *pinch, *damage, rules.energy_factor, rules.damage_type)
    theirs = material_forces(ops, "Pinching4", parameters, slips)
    return np.abs(respond(law, rules, slips) - theirs).max() / law.peak[1]


def saws_forces(ops, nail, slips):
    law, loops = nail.law, nail.cyclic
    parameters = (law.f0, loops.fi, law.peak_slip, law.k0, law.r1, law.r2, loops.r3, loops.r4, loops.alpha, loops.beta)
    return material_forces(ops, "SAWS", parameters, slips)


@pytest.mark.parametrize("name", ["osb11-cfs54-no8", "osb11-cfs97-no8", "gypsum13-cfs54-no6"])
def test_library_screws_under_random_histories(ops, name):
    screw = parse_fastener(name)
    histories = [random_history(np.random.default_rng(seed), (2, 6, 10, 16)[seed % 4]) for seed in SEEDS]
    assert max(pinching4_gap(ops, screw.law, screw.cyclic, slips) for slips in histories) < 1e-4


@pytest.mark.parametrize("damage_type", ["energy", "cycle"])
@pytest.mark.parametrize("damaged", ["K", "D", "F", "KDF"])
def test_each_damage_under_random_histories(ops, damaged, damage_type):
    gaps = []
    for seed in SEEDS:
        random = np.random.default_rng(seed)
        highest = (0.8, 0.8 if damage_type == "energy" else 0.08, 2, 2, 0.9)
        damages = [
            tuple(random.uniform((0, 0, 0.3, 0.3, 0.2), highest).tolist()) if kind in damaged else NO_DAMAGE
            for kind in "KDF"
        ]
        rules = Pinching(0.42, 0.01, 0.001, *damages, (2.0, 10.0)[seed % 2], damage_type)
        gaps.append(pinching4_gap(ops, SCREW.law, rules, random_history(random, random.choice([2, 6, 10, 14]))))
    print(f"median {np.median(gaps):.1e}, worst {max(gaps):.1e}")
    assert max(gaps) < 1e-3


def test_other_pinching_parameters_under_random_histories(ops):
    """With rForce above rDisp, OpenSees rises above the envelope in small cycles, so those are left out."""
    gaps = []
    for seed in SEEDS:
        random = np.random.default_rng(seed)
        reload_slip = random.uniform(0.1, 0.9)
        reload_force = random.uniform(0.02, min(reload_slip, 0.5))
        rules = Pinching(reload_slip, reload_force, random.uniform(-0.2, reload_force))
        gaps.append(pinching4_gap(ops, SCREW.law, rules, random_history(random, random.choice([2, 6, 10, 14]))))
    print(f"median {np.median(gaps):.1e}, worst {max(gaps):.1e}")
    assert max(gaps) < 0.01


@pytest.mark.parametrize(
    ("name", "extent"), [("osb10-wood-nail-folz", 1.0), ("osb11-df-nail-fyb87", 1.5), ("osb11-df-nail-fyb241", 1.5)]
)
def test_cashew_under_curee(ops, name, extent):
    nail = parse_fastener(name)
    slips = loading_protocol("CUREE", 0.9 * nail.law.peak_slip, 0.02, extent)
    ours, theirs = respond(nail.law, nail.cyclic, slips), saws_forces(ops, nail, slips)
    assert np.abs(ours - theirs).max() < 0.02 * nail.law.peak[1]
    assert np.trapezoid(ours, slips) == pytest.approx(np.trapezoid(theirs, slips), rel=0.005)


@pytest.mark.parametrize("name", ["osb10-wood-nail-folz", "osb11-df-nail-fyb87"])
def test_cashew_under_random_histories(ops, name):
    """SAWS jumps where it reloads from far out on the pinching line, so the largest gap is not the measure."""
    nail, gaps, energies = parse_fastener(name), [], []
    for seed in SEEDS:
        slips = random_history(np.random.default_rng(seed), 1.15 * nail.law.peak_slip)
        ours, theirs = respond(nail.law, nail.cyclic, slips), saws_forces(ops, nail, slips)
        gaps.append(np.sqrt(np.mean((ours - theirs) ** 2)) / nail.law.peak[1])
        energies.append(abs(np.trapezoid(ours, slips) / np.trapezoid(theirs, slips) - 1))
    print(f"root mean square: median {np.median(gaps):.1e}, worst {max(gaps):.1e}; energy: worst {max(energies):.1e}")
    assert np.median(gaps) < 1e-3
    assert max(gaps) < 0.02
    assert max(energies) < 0.01
