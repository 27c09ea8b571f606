"""One `except ValueError` catches every error of bad input."""

from cycexp_ref.spec.errors import InputError, TooLargeError, nearest


def test_hierarchy():
    assert issubclass(TooLargeError, InputError)
    assert issubclass(InputError, ValueError)


def test_the_nearest_names_ignore_case_and_leave_out_strangers():
    assert nearest("glucos", ["insulin", "Glucose", "GLUCOSE"]) == ["Glucose", "GLUCOSE"]
    assert nearest("xyz", ["insulin"]) == []
