"""LibreOffice Calc as a host: its extension, and installing and diagnosing that."""
