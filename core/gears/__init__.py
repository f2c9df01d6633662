"""Teeth: their geometry, their forces and their strength."""
