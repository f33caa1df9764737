"""The package's exceptions and warnings."""


class TrifunacError(ValueError):
    """Bad input. The message names the cause and is fit to show to a user."""


class ExtrapolationWarning(UserWarning):
    """A result lies outside the papers' data, is known to be biased, or is missing from a table."""
