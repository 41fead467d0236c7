"""Our results beside the papers' own predictions (reproduction) and beside tested walls (accuracy)."""
