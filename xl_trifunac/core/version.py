"""The package's version, and the marks by which later versions know a design workbook."""

__version__ = "1.0.0"
WORKBOOK_FORMAT = 1
STATUS = "Trifunac_status"
"""The defined name whose text every sheet shows as its warning line."""
