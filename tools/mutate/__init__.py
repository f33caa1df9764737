"""Make small changes in a copy of the package, one at a time, and name those that no test notices."""
