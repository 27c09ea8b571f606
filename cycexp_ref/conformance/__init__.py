"""The conformance layer."""
