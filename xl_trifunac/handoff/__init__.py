"""Make a copy of a workbook that needs no add-in: with the functions as LAMBDAs, or with frozen values."""
