"""Prints the folder of the launchers, which holds ``hotpants``, for the PATH."""

from . import BIN

print(BIN)
