"""From a rule to its worst predictions, and the worst truth for each."""
