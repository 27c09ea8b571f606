"""Hidden confounders, literally, on the standard library alone."""
