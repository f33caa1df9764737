"""Recorded accelerograms: reading their files, and measuring them in cm and s."""
