"""From columns of numbers to durations."""

from skirent.reading.durations.result import Durations

__all__ = ["Durations"]
