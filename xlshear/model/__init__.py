"""Quantities, descriptions, frozen walls, their layout and their results. Everything is in N and mm."""
