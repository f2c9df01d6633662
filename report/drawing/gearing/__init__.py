"""The parts of a drive's kinematic diagram: what sits on each shaft, its symbol, its place and its label."""
