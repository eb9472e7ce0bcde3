"""What minlat raises and warns."""


class InputError(ValueError):
    """The input makes no sense. The message names the file or table, the line and the cause."""


class UsageError(InputError):
    """The keywords cannot be honoured. The message spells them as the program's flags."""


class FileError(OSError):
    """A file could not be read or written."""


class InputWarning(UserWarning):
    """The input can be read, but may not mean what minlat takes it to. `strict=True` makes this an error."""
