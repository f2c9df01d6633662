"""The strength of the shaft or the axle at every notch (DIN 743), and the size that a proposed one needs."""
