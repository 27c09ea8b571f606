"""The HTML of the page: one template for each panel."""
