"""One module or folder for each publication, with its tables beside it. Results are in cm and s."""
