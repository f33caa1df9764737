"""What a user asks for, one function each. The command line, the menus and Python all call these."""

from .workbooks import Edition, Records, add_records, hand_off_file, new_workbook, upgrade_workbook

__all__ = ["Edition", "Records", "add_records", "hand_off_file", "new_workbook", "upgrade_workbook"]
