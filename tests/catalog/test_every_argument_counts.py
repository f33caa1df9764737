"""Changing any argument, under each model and measure, changes the result or makes the check say that it is unused."""

import itertools

import numpy as np
import pytest

from xl_trifunac import udfs as u
from xl_trifunac.catalog import FUNCTIONS
from xl_trifunac.core.arguments import Choice, Units

TIME = np.arange(600) * 0.02


def pulse(rate):
    return (0.3 * (1 - 2 * rate * (TIME - 5) ** 2) * np.exp(-rate * (TIME - 5) ** 2)).tolist()


POINT = ["point", 25, -25, None, None, None, 10, 10, 6, 7, 0.9, 0.02]
BAND = [0.03, 0.1, 0.3, 1, 3, 4, 10]
VALUES = {
    **dict.fromkeys(("magnitude", "mw"), (6.5, 5.6, 3.5)),
    **dict.fromkeys(("distance", "rjb"), (30, 60, 35)),
    **{
        "depth": (10, 4),
        "sediment_depth": (2, 4),
        "vs30": (300, 900),
        "p": (0.5, 0.8, 0.0001, 0.9999),
        "sigmas": (0, 1),
    },
    **{"site": (0, 1, 2), "soil": (2, 1), "intensity": (7, 6), "fault_model": (3, 1), "ground": ("C", "A")},
    **{"peak": (12, 15), "seconds": (15, 20), "amplitude": (20, 40), "level": (50, 80), "return_period": (475, 975)},
    **{"stress_drop": (100, 50), "duration": (25, 10), "rigidity": (3e11, 1e11), "shear_velocity": (3, 2.5)},
    **{"instrument_hz": (30, 20), "periods": (BAND, [0.9 * each for each in BAND]), "damping": (0.05, 0.02)},
    **{"sds": (1, 1.2), "sd1": (0.6, 0.5), "tl": (8, 4), "ag": (0.25, 0.2), "truncation": (3, 1)},
    **{"s": (1.3, 1.6), "tb": (0.12, 0.06), "tc": (0.45, 0.35), "td": (2.5, 1.5)},
    **{"acceleration": (pulse(9), pulse(20)), "acceleration_2": (pulse(3), pulse(5)), "dt": (0.02, 0.01)},
    **{"highpass": (0.1, 0.5), "share": (0.3, 0.7), "smoothing": (0, 1), "percentile": (50, 100)},
    **{"target": ([500] * len(BAND), [90 / each for each in BAND]), "measure": (0.5, 2), "seed": (1, 2)},
    "sources": ([POINT], [[*POINT[:-1], 0.04]]),
}
"""For each argument that is no plain choice, a usual value and then others to try. Add any new argument here."""
PEAKS = {("PEAK_PROB", "acc"): {"peak": (200, 300)}, ("PEAK_PROB", "vel"): {"peak": (25, 35)}}
SELECTORS = ("model", "method", "motion", "quantity", "name", "kind")
BLANK_OR_GIVEN = {"HAZARD": ("vs30", "site", "sediment_depth", "soil"), "EUROCODE": ("s", "tb", "tc", "td")}
CANCELS_OUT = {
    ("PEAK_PROB", "units"): "a peak that is in range in one unit is refused in another",
    ("RECORD_HUSID", "units"): "a share does not depend on the size of the samples",
    ("RECORD_TIME", "units"): "nor does the time at which it is reached",
}
WHOLE_TABLE = {"RECORD_MEASURES": None, "RECORD_SCALE": ["scale", "misfit"]}
"""Each of these figures rightly depends on only a part of the record, so they are taken together."""


def values_of(argument, selected):
    if isinstance(argument, Units):
        motion = selected.get("motion") or selected.get("kind") or selected.get("measure")
        first, other = list(argument.options.values())[:2]
        by_motion = {"vel": ("cm/s", "in/s"), "psv": ("cm/s", "in/s"), "disp": ("cm", "in"), "sd": ("cm", "in")}
        takes_any = any(words == ("cm/s",) for words in argument.options.values())
        usual = ("g", "m/s2") if "acceleration" in argument.of else (first[0], other[0])
        return by_motion.get(motion, usual) if takes_any else usual
    return VALUES.get(argument.name) or [words[0] if words else code for code, words in argument.options.items()][:2]


def cases(function):
    """Each choice of model and measure, with each set of the arguments that stand in for one another left blank."""
    choices = {
        each.name: [words[0] for words in each.options.values()]
        for each in function.arguments
        if each.name in SELECTORS and isinstance(each, Choice)
    }
    if function.name in WHOLE_TABLE:
        choices["name"] = [WHOLE_TABLE[function.name]]
    if function.name.startswith("HAZARD"):
        choices["measure"] = ["acc", "vel", 0.5]
    for name in BLANK_OR_GIVEN.get(function.name.partition("_")[0], ()):
        choices[name] = [None, VALUES[name][0]]
    return [dict(zip(choices, each, strict=True)) for each in itertools.product(*choices.values())]


def has_a_number(result):
    return any(isinstance(cell, float) for cell in np.array(result, object).flat)


def cancels_out(name, key, selected):
    """A site multiplies all of Trifunac's peaks alike, and so leaves the earthquakes' shares as they were."""
    is_shares = name in ("HAZARD_SCENARIO", "HAZARD_SOURCES") and key in BLANK_OR_GIVEN["HAZARD"]
    return (name, key) in CANCELS_OUT or (is_shares and selected["model"] == "trifunac" and selected["measure"] != 0.5)


def is_said_to_be_unused(name, key, arguments):
    return f"The argument {key} is not used" in np.array(u.TRIFUNAC_CHECK(name, *arguments)).flat[0]


@pytest.mark.parametrize(
    "name", [pytest.param(name, marks=[pytest.mark.slow] * (name == "RECORD_MATCH")) for name in FUNCTIONS]
)
def test_an_argument_changes_the_result_or_is_said_to_be_unused(name):
    function, ignored = FUNCTIONS[name], []
    for selected in cases(function):
        values = {each.name: values_of(each, selected) for each in function.arguments}
        values |= PEAKS.get((name, selected.get("motion")), {})
        base = {key: choices[0] for key, choices in values.items()} | selected
        before = getattr(u, name)(*base.values())
        assert has_a_number(before), (selected, u.TRIFUNAC_CHECK(name, *base.values()))
        for key, (_, *others) in values.items():
            if key in (*SELECTORS, "measure") or base[key] is None or cancels_out(name, key, selected):
                continue
            calls = [list((base | {key: other}).values()) for other in others]
            results = (getattr(u, name)(*call) for call in calls)
            is_used = any(has_a_number(result) and result != before for result in results)
            if not (is_used or is_said_to_be_unused(name, key, calls[0])):
                ignored.append((key, selected))
    assert not ignored


def test_hazard_never_calls_an_argument_unused_that_it_uses():
    names, said_unused = [each.name for each in FUNCTIONS["HAZARD_LEVEL"].arguments], set()
    for selected in cases(FUNCTIONS["HAZARD_LEVEL"]):
        base = dict.fromkeys(names) | {"sources": [POINT], "return_period": 475} | selected
        verdict = u.TRIFUNAC_CHECK("HAZARD_LEVEL", *base.values())
        for key in (key for key in BLANK_OR_GIVEN["HAZARD"] if f"{key} is not used" in verdict):
            assert u.HAZARD_LEVEL(*(base | {key: VALUES[key][1]}).values()) == u.HAZARD_LEVEL(*base.values())
            said_unused.add(key)
    assert said_unused == set(BLANK_OR_GIVEN["HAZARD"])
