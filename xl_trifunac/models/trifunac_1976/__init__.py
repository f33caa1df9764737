"""Trifunac (1976), Bull. Seism. Soc. Am. 66, 189-219: peaks of strong ground motion."""
