"""A page on which to learn by clicking. Its address is its whole state, and each control is a link."""
