"""Vehicles and cranes."""
