"""Code that runs under LibreOffice's own Python, which has the standard library and UNO, and not this package."""
