"""The error for an input that is valid but too large."""


class LimitError(ValueError):
    """The input is past a stated limit. A caller with a remedy of its own uses ``cause`` alone."""

    def __init__(self, cause: str, remedy: str = "") -> None:
        super().__init__(f"{cause}; {remedy}" if remedy else cause)
        self.cause = cause
