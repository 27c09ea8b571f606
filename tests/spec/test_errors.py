"""One `except ValueError` catches every error of bad input."""

from cycexp_ref.spec.errors import InputError, TooLargeError


def test_hierarchy():
    assert issubclass(TooLargeError, InputError)
    assert issubclass(InputError, ValueError)
