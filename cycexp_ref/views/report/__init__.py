"""An audit as one HTML page that needs no network and no script."""

from cycexp_ref.views.report.page import report_html

__all__ = ["report_html"]
