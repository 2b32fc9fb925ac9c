"""The error for an input that is valid but too large."""


class LimitError(ValueError):
    """The input is past a stated limit. The message gives the cause, a semicolon and a remedy."""
