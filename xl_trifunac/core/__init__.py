"""What every layer shares: errors, units, cells, coefficient tables and writing a file whole."""
