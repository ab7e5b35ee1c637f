"""Solids and the shapes found in them. Knows nothing of piers or IFC."""
