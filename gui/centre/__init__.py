"""The drawing, and the tabs under it."""
