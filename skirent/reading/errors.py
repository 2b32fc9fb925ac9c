"""What reading a file can raise."""


class ReadError(ValueError):
    """The file is unreadable, ambiguous or past a limit. The message names the remedy."""
