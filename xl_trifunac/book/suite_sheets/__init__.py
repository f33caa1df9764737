"""The Suite sheet and its companions, in the design workbook or in a workbook of their own."""
