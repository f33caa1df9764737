"""From a target spectrum and files of records to a scaled suite and its files."""
