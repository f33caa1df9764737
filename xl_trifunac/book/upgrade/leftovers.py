"""Find what a user put on the design sheets outside their inputs. The new sheets have no place for it."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...xlsx.sheets import Workbook
from .entries import Entries
from .outline import contents, is_page, key


class Leftover(NamedTuple):
    """Something that was not carried: where it stood, and what it was."""

    place: str
    what: str


def _drawn(workbook: Workbook, title: str, kind: str) -> int:
    """How many charts, pictures or shapes a sheet has."""
    drawing = workbook.package.linked(workbook.sheets[title], "drawing")
    return len(workbook.package.xml(drawing).findall(f"*/{{*}}{kind}")) if drawing else 0


def _attachments(old: Workbook, title: str, new: Workbook, ours: str) -> Iterator[Leftover]:
    """The comments, pictures, shapes and further charts on one of our sheets."""
    if comments := old.package.linked(old.sheets[title], "comments"):
        for comment in old.package.xml(comments).iter("{*}comment"):
            text = "".join(run.text or "" for run in comment.iter("{*}t"))
            yield Leftover(f"{title}!{comment.get('ref')}", f"a comment: {text}")
    for kind, words in (("graphicFrame", "charts"), ("pic", "pictures"), ("sp", "shapes or text boxes")):
        if (added := _drawn(old, title, kind) - (_drawn(new, ours, kind) if ours in new.sheets else 0)) > 0:
            yield Leftover(title, f"{words} of your own: {added}")


def _on_todays_table(signature: str) -> str:
    """Reword the signature of a formula by which a record's sheet, added later, reads format 1's scenario table."""
    return re.sub(r"SCENARIO_(\w+) 0\b", r"TABLE_\1 1", signature)


def leftovers(entries: Entries, new: Workbook, outline: set[str]) -> Iterator[Leftover]:
    """Yield all that is neither an input that has been carried nor, by the `outline`, something that we wrote."""
    old, carried = entries.workbook, {cell for cells in entries.taken.values() for cell in cells}
    for ours, title in entries.titles.items():
        if not is_page(ours):
            continue
        for each in contents(old, title):
            keys = {key(ours, each.signature), key(ours, _on_todays_table(each.signature))}
            if (title, each.area[:2]) not in carried and keys.isdisjoint(outline):
                yield Leftover(f"{title}!{each.area.address()}", each.text)
        yield from _attachments(old, title, new, ours)
