"""The spreadsheets that can call the functions, and setting each up."""
