"""Formats with a grammar of their own, a file each. `braces` and `json_document` are shared parsers."""
