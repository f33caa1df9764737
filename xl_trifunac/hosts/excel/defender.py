"""Read Microsoft Defender's rule against Office starting other programs, which stops every function."""

import re
import sys
from collections.abc import Iterator

from ..diagnosis import Diagnosis

RULE = "d4f940ab-401b-4efc-aadc-ad5f3c50688a"
NAME = "Block all Office applications from creating child processes"
STOPPING_MODES = ("1", "6")
"""Block, and warn. The others are off and audit."""
_RULES = r"Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR\Rules"
_PLACES = (
    (rf"SOFTWARE\Policies\{_RULES}", RULE),
    (r"SOFTWARE\Policies\Microsoft\Windows Defender\Policy Manager", "ASRRules"),
    (rf"SOFTWARE\{_RULES}", RULE),
)
"""The keys and values that a group policy, a device manager and a local setting write, in their order of precedence."""


def _modes() -> Iterator[str]:
    """Yield the rule's mode from each place that sets it and that this user may read."""
    if sys.platform != "win32":
        return
    import winreg

    for key, name in _PLACES:
        try:
            with winreg.OpenKey(winreg.HKEY_LOCAL_MACHINE, key, 0, winreg.KEY_READ | winreg.KEY_WOW64_64KEY) as opened:
                value = str(winreg.QueryValueEx(opened, name)[0])
        except OSError:
            continue
        yield from [value] if name == RULE else re.findall(rf"(?i){RULE}=(\d)", value)


def findings(interpreter: str) -> Iterator[Diagnosis]:
    """Yield a finding if the rule is known to be on. The doctor's other checks pass under it."""
    if next(_modes(), None) in STOPPING_MODES:
        yield Diagnosis(
            f'Microsoft Defender\'s rule "{NAME}" is on, so Excel may not start Python',
            f"Ask your administrator to exclude {interpreter} from rule {RULE}. Until then, use the portable edition.",
        )
