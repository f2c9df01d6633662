"""The checks of a mounting, with their working and their cures."""
