"""What reading a file can raise, and the remedies that several stages name."""

USE_COUNTS = "count each duration and name the counts with --weights"
STILL_RUNNING = "if it is still running, end it where the log ends and mark it with --finished"


class ReadError(ValueError):
    """The file is unreadable, ambiguous or past a limit. The message names the remedy."""
