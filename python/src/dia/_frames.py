"""Writes frames that are in memory as FITS files, without changing the caller's objects."""

import contextlib
import os
import re
import warnings
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
from astropy.io import fits
from astropy.io.fits.verify import VerifyWarning
from astropy.nddata import NDData, VarianceUncertainty
from astropy.wcs import WCS
from numpy.typing import NDArray

from ._errors import DataError
from ._results import Image

Name: TypeAlias = str | os.PathLike[str]

#: A path may end in [2] or [SCI], to choose an HDU. NDData includes CCDData.
Frame: TypeAlias = "Name | NDArray[Any] | fits.PrimaryHDU | fits.ImageHDU | fits.HDUList | NDData | Image"

_HDUS = (fits.PrimaryHDU, fits.ImageHDU, fits.CompImageHDU)
IN_MEMORY = (np.ndarray, fits.HDUList, NDData, Image, *_HDUS)

_OF_THE_OLD_ARRAY = re.compile(r"BSCALE|BZERO|BLANK|CHECKSUM|DATASUM|EXTNAME|EXTVER|INHERIT")
_OF_A_WCS = re.compile(r"(CD|PC|PV)\d+_\d+|(CDELT|CROTA|CRPIX|CRVAL|CTYPE|CUNIT)\d|[AB]P?_(ORDER|\d+_\d+)")


def write_frame(frame: Frame, path: Path) -> None:
    if not isinstance(frame, IN_MEMORY):
        raise TypeError(f"{path.stem} must be an array, an image HDU, a CCDData or a path, not {type(frame).__name__}")
    with warnings.catch_warnings():
        # dia repairs headers itself.
        warnings.simplefilter("ignore", VerifyWarning)
        _hdus(frame, path.stem).writeto(path, output_verify="ignore")


def _hdus(frame: Frame, name: str) -> fits.HDUList:
    if isinstance(frame, Image):
        frame = frame.hdus
    if isinstance(frame, fits.HDUList):
        hdus = [hdu for hdu in frame if isinstance(hdu, _HDUS)]
        return fits.HDUList([_copy(hdu, name, fits.ImageHDU if i else fits.PrimaryHDU) for i, hdu in enumerate(hdus)])
    if isinstance(frame, _HDUS):
        if frame.data is None:
            raise DataError(f"{name} is an HDU with no image; pass the extension that has one, or the whole HDUList")
        return fits.HDUList([fits.PrimaryHDU(_pixels(_physical(frame), None, name), _cleaned(frame.header))])
    if isinstance(frame, NDData):
        hdus = [fits.PrimaryHDU(_pixels(frame.data, frame.mask, name), _header(frame))]
        if frame.uncertainty is not None:
            variance = frame.uncertainty.represent_as(VarianceUncertainty)
            values = variance.array if frame.unit is None else variance.quantity.to_value(frame.unit**2)
            # Marked as dia marks its own, so that it is taken with no guessing and no warning.
            hdus.append(fits.ImageHDU(_pixels(values, None, name), fits.Header({"DIAPLANE": True}), name="VARIANCE"))
        return fits.HDUList(hdus)
    return fits.HDUList([fits.PrimaryHDU(_pixels(frame, None, name))])


def _copy(hdu: fits.ImageHDU, name: str, kind: type) -> object:
    """One of a list, which keeps the cards that tie it to the others."""
    header = _cleaned(hdu.header)
    header.update({key: hdu.header[key] for key in ("EXTNAME", "EXTVER", "INHERIT") if key in hdu.header})
    return kind(None if hdu.data is None else _pixels(_physical(hdu), None, name), header)


def _physical(hdu: fits.ImageHDU) -> NDArray[Any]:
    """Astropy has scaled the data already, unless it was told not to, in which case they are still as stored."""
    data: NDArray[Any] = hdu.data
    scale, zero, blank = hdu.header.get("BSCALE", 1), hdu.header.get("BZERO", 0), hdu.header.get("BLANK")
    if data.dtype.kind != "i" or data.itemsize == 1 or (scale, zero, blank) == (1, 0, None):
        return data
    values: NDArray[Any] = data * float(scale) + zero
    values[data == blank] = np.nan
    return values


def _pixels(data: object, mask: object, name: str) -> NDArray[Any]:
    """Masked pixels become NaN, which every preset takes as bad."""
    values = np.asarray(getattr(data, "unmasked", data))
    if values.dtype.kind not in "buif":
        raise TypeError(f"{name} must hold real numbers, not {values.dtype}")
    if values.ndim < 2 or not values.size:
        raise DataError(f"{name} has the shape {values.shape}, and an image has two axes")
    bad = np.zeros(values.shape, bool)
    for flags in getattr(data, "mask", None), mask:
        if flags is not None:
            bad |= np.asarray(flags, bool)
    if values.dtype.kind in "iu" and not bad.any():
        return values.copy()
    pixels = values.astype(np.float32 if np.can_cast(values.dtype, np.float32) else np.float64)
    pixels[bad] = np.nan
    return pixels


def _cleaned(header: fits.Header, also: re.Pattern[str] = _OF_THE_OLD_ARRAY) -> fits.Header:
    cleaned = header.copy()
    for keyword in set(cleaned):
        if _OF_THE_OLD_ARRAY.fullmatch(keyword) or also.fullmatch(keyword):
            cleaned.remove(keyword, remove_all=True)
    return cleaned


def _header(frame: NDData) -> fits.Header:
    header = frame.meta
    if not isinstance(header, fits.Header):
        header = fits.Header()
        for key, value in frame.meta.items():
            # What no card can hold means nothing to dia.
            with contextlib.suppress(ValueError, TypeError):
                header[str(key)] = value
    if isinstance(frame.wcs, WCS):
        header = _cleaned(header, _OF_A_WCS)
        header.update(frame.wcs.to_header(relax=True))
    else:
        header = _cleaned(header)
    if frame.unit is not None and str(frame.unit):
        header["BUNIT"] = str(frame.unit)
    return header
