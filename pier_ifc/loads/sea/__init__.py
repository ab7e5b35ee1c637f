"""Waves, current, wind and ice on the structure."""
