"""Formats with a grammar of their own, a file each.

`braces`, `json_document`, `xml_document`, `r_code` and `yed` hold what several of them share.
"""
