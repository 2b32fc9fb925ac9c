"""From bytes to rows of cells, which are still text."""
