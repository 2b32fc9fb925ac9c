"""From rows of cells to the chosen columns, as exact numbers."""
