"""Seismic hazard: sums over the earthquakes that some sources can make."""
