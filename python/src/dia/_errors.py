"""What can go wrong."""


class DiaError(Exception):
    """The program could not be started or ended in a call; also the base of the other errors."""


class DataError(DiaError):
    """The frames cannot be used: exit status 1."""


class ConfigurationError(DiaError):
    """An argument, a key, a plug-in or an output's name is at fault: exit status 2."""


class DiaWarning(UserWarning):
    """Something that a careful observer would want to be told."""
