"""A train of shafts: its speeds, powers and forces, and each shaft as a project of its own."""
