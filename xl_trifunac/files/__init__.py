"""What users bring: text, scenario files and accelerograms."""
