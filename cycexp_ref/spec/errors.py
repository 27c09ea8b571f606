"""The errors that bad input raises."""


class InputError(ValueError):
    """The input breaks an assumption. The message names the value and the assumption."""


class TooLargeError(InputError):
    """The work would take too long. The message names the limit and the way round it."""
