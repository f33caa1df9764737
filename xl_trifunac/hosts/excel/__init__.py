"""The Excel add-in: its VBA, and building, installing and diagnosing it."""
