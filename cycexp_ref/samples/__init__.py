"""The samples layer."""
