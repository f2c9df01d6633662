"""The section through shaft and bearings, and the picture of the fits."""
