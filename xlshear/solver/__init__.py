"""The fastener-based model: assembly, compiled kernels, pushover and cyclic analysis."""
