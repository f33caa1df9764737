"""One module for each sheet of the design workbook."""
