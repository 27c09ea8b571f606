"""The claims layer."""
