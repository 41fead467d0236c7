"""One worked example for each paper, with live formulas beside the printed values."""
