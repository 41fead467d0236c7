"""Descriptions to frozen walls, fasteners and parts, with library names resolved."""
