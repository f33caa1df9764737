"""Scenario files: reading them as people save them, and tabulating their results."""
