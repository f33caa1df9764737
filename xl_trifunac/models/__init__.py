"""The papers' equations: arrays in and out, in cm and s, with no knowledge of Excel and no validation."""
