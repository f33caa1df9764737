"""Gather the cautions of several checks, so that each is said once."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

_SENTENCE_END = re.compile(r"(?<=\.) (?=[A-Z])")


class SharedCaution(NamedTuple):
    """What a caution is about, and its words."""

    subjects: list[str]
    words: str


def _notes_in(check: str) -> Iterator[str]:
    """Split a check into its notes. Each starts with a headline and a colon, and may go on with advice."""
    note: list[str] = []
    for sentence in _SENTENCE_END.split(check.strip()):
        if note and ": " in sentence:
            yield " ".join(note)
            note = []
        note.append(sentence)
    yield " ".join(note)


def each_once(checks: Iterable[tuple[str, str]]) -> list[SharedCaution]:
    """Return the distinct cautions of some checks, which are given as subject and words.

    A note that only adds further sentences to an earlier one gives those alone.
    """
    subjects: dict[str, list[str]] = {}
    for subject, check in checks:
        for note in filter(None, _notes_in(check)):
            shorter = next((known for known in subjects if note.startswith(f"{known} ")), None)
            longer = next((known for known in subjects if known.startswith(f"{note} ")), None)
            if longer:
                earlier = subjects.pop(longer)
                subjects[note] = [*earlier]
                subjects.setdefault(longer.removeprefix(f"{note} "), earlier)
            for words in (shorter, note.removeprefix(f"{shorter} ")) if shorter else (note,):
                if subject not in subjects.setdefault(words, []):
                    subjects[words].append(subject)
    return [SharedCaution(about, words) for words, about in subjects.items()]
