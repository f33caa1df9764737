"""The design workbook, generated sheet by sheet."""
