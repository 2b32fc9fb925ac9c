"""What a piece of text means: a number, a length of time or a moment, held exactly."""
