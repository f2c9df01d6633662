"""Bearings as balls and rollers in elastic contact (ISO/TS 16281), solved together with the shaft. N and mm."""
