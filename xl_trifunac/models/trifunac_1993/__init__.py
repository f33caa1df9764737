"""Trifunac (1993), Report CE 93-01, University of Southern California: Fourier spectra and the source."""
