"""Results as terminal text, pictures and HTML."""
