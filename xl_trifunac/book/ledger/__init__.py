"""The ledger of what we wrote in a workbook, by which a later job tells our cells from the user's."""
