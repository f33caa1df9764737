"""A note on a result, and how several are put into words."""

from collections.abc import Sequence
from typing import NamedTuple


class Note(NamedTuple):
    """What is wrong with a result and in which direction, the reason for saying so, and what to do about it.

    The `headline` starts with a capital and can stand alone. The `reason` follows it after a colon. The `advice` is a
    whole sentence.
    """

    headline: str
    reason: str
    advice: str = ""

    def __str__(self) -> str:
        return in_full([self])

    @property
    def finding(self) -> str:
        """The headline and its reason, as one sentence."""
        return f"{self.headline}: {self.reason}."

    def about(self, subject: str) -> "Note":
        """Return the note with a subject: "Likely too low" becomes "The model is likely too low"."""
        return self._replace(headline=f"{subject} is {self.headline[0].lower()}{self.headline[1:]}")

    def filled(self, words: str) -> "Note":
        """Return the note with some words in the place of its {}."""
        return self._replace(headline=self.headline.format(words), reason=self.reason.format(words))


def in_full(notes: Sequence[Note]) -> str:
    """Join whole notes. Advice that several of them share is given once, after the last."""
    sentences = []
    for place, note in enumerate(notes, 1):
        sentences.append(note.finding)
        if note.advice and note.advice not in (later.advice for later in notes[place:]):
            sentences.append(note.advice)
    return " ".join(sentences)
