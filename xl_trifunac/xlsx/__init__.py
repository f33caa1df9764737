"""The workbook file format: its zip of XML parts, the text of its formulas, and their values."""
