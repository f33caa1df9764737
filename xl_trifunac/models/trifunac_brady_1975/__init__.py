"""Trifunac and Brady: (1975a) durations, Bull. Seism. Soc. Am. 65, 581-626; (1975b) mean peaks by class."""
