"""The working behind the Response sheet: the code's spectrum, the curves, and the design target."""
