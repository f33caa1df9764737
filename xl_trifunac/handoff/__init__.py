"""Make a copy of a workbook that needs no add-in: with LAMBDA twins of the functions, or with frozen values."""
