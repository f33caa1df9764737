"""The package's version, and the version of the design workbook's format."""

__version__ = "1.0.0"
WORKBOOK_FORMAT = 1
