"""From columns of numbers to durations."""
