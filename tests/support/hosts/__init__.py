"""Stand-ins for Excel: xlwings without Windows, a VBA interpreter, LibreOffice and IronCalc."""
