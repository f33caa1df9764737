"""From a target spectrum and files of records to a scaled suite, its files and its workbook."""
