"""The selection of a suite, under the names and parameters that were released."""

from collections.abc import Callable, Sequence
from pathlib import Path

from ..files.accelerograms import Options
from ..files.targets import TargetOptions
from ..jobs.selection import Listener, Selection, select_records
from ..jobs.target import read_design_target
from ..suite.criteria import Criteria
from ..suite.members import SUMMARY as SUMMARY
from ..suite.members import WORKBOOK as WORKBOOK
from ..suite.target import DesignTarget

Aim = DesignTarget


def read_aim(path: Path, damping: float | None = None) -> DesignTarget:
    """Read a target, as `read_design_target` does. `damping` is that of a plain table."""
    return read_design_target(path, TargetOptions(damping=damping))


def select(
    paths: Sequence[Path],
    aim: DesignTarget,
    criteria: Criteria,
    options: Options,
    complain: Callable[[str], None],
    progress: Callable[[int, int], None] = lambda done, total: None,
    skipped: Sequence[Path] = (),
    workers: int = 1,
    all_durations: bool = False,
) -> Selection:
    """Choose and scale a suite, as `select_records` does."""

    listener = Listener(files_read=progress, refused=complain)
    return select_records(paths, aim, criteria, options, listener, skipped, workers, all_durations)
