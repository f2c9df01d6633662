"""Seats, fits and internal clearance."""
