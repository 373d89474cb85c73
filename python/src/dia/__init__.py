"""Difference image analysis from Python.

The functions take arrays, masked arrays, HDUs, CCDData and paths, and run the dia program, which stays warm between
calls. Positions in tables count from 1, as in FITS.
"""

from ._commands import calibrate, export, inspect, series, stack, subtract
from ._errors import ConfigurationError, DataError, DiaError, DiaWarning
from ._results import Calibration, Image, Series, Subtraction
from ._session import close

__all__ = [
    "Calibration",
    "ConfigurationError",
    "DataError",
    "DiaError",
    "DiaWarning",
    "Image",
    "Series",
    "Subtraction",
    "calibrate",
    "close",
    "export",
    "inspect",
    "series",
    "stack",
    "subtract",
]
