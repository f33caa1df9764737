"""The checks of a scenario's peaks and duration, each on its own quantity, and the few words that sum them up."""

from collections.abc import Sequence

from ..handoff.expressions import first

QUANTITIES = {"acceleration": "PEAK_ACC", "velocity": "PEAK_VEL", "displacement": "PEAK_DISP", "duration": "DUR_ACC"}
"""For each quantity that has a check, its function."""
NO_DURATION = "No duration exists where it says none, as the fitted line falls below zero. Use a higher p."


def check_calls(given: str) -> dict[str, str]:
    """Return a formula for each quantity's check. `given` holds the arguments that the four functions share."""
    return {quantity: f'TRIFUNAC_CHECK("{function}",{given})' for quantity, function in QUANTITIES.items()}


def _says(check: str, words: str) -> str:
    return f'ISNUMBER(FIND("{words}",{check}))'


def _bias(check: str, subject: str, *directions: str) -> str:
    """A formula for a sentence such as "Velocity too low. ", or nothing if the check says none of those."""
    return first(((_says(check, f"too {way}"), f'"{subject} too {way}. "') for way in directions), '""')


def short_verdict(checks: Sequence[str], peak: str, remark: str = '""') -> str:
    """Return a formula that sums up the four checks in a line or two.

    `checks` refers to them in the order of `QUANTITIES`, and `peak` to the peak acceleration, which is no number if an
    input is refused. The text of `remark`, if any, ends the verdict.
    """
    acceleration, velocity, displacement, duration = checks
    each_peak = (
        _bias(acceleration, "Acceleration", "high"),
        _bias(velocity, "Velocity", "low"),
        _bias(displacement, "Displacement", "low", "high"),
    )
    sentences = (
        f'IF({_says(f"{acceleration}&{duration}", "Extrapolated")},"Extrapolated. ","Caution. ")',
        # The velocity is too high only near the source, where all three peaks are.
        f'IF({_says(velocity, "too high")},"Peaks too high. ",{"&".join(each_peak)})',
        f'IF({_says(duration, "No duration")},"No duration. ",{_bias(duration, "Duration", "long", "short")})',
        remark,
    )
    refused = f'"Not computed: "&LEFT({acceleration},FIND(";",{acceleration}&";")-1)&"."'
    cases = [
        (f"NOT(ISNUMBER({peak}))", refused),
        (f'{"&".join(checks)}="{"OK" * len(checks)}"', f'IF({remark}="","OK",{remark})'),
    ]
    return first(cases, "&".join(sentences))
