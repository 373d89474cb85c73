"""What the functions return. Arrays are indexed [y, x] from 0."""

import warnings
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
from astropy import units
from astropy.io import fits
from astropy.nddata import CCDData, VarianceUncertainty
from astropy.table import Table
from astropy.wcs import WCS, FITSFixedWarning
from numpy.typing import NDArray

from ._errors import ConfigurationError, DiaError

#: The bit of a pixel that was left out of the fit as an outlier.
_CLIPPED = 32


@dataclass(frozen=True, eq=False, repr=False)
class Image:
    """An image that dia wrote. It can be passed back as a frame, with its variance and mask."""

    hdus: fits.HDUList

    def __repr__(self) -> str:
        return f"<{type(self).__name__} of shape {self.data.shape}: {', '.join(hdu.name for hdu in self.hdus)}>"

    @staticmethod
    def read(path: Path) -> "Image":
        with fits.open(path, memmap=False) as hdus:
            images = [hdu for hdu in hdus if hdu.is_image and hdu.data is not None]
            kinds = [fits.PrimaryHDU] + [fits.ImageHDU] * (len(images) - 1)
            return Image(fits.HDUList([_in_memory(kind, hdu) for kind, hdu in zip(kinds, images, strict=True)]))

    @property
    def data(self) -> NDArray[np.floating[Any]]:
        """NaN where there is no value."""
        return np.asarray(self.hdus[0].data)

    @property
    def variance(self) -> NDArray[np.floating[Any]]:
        return self.plane("VARIANCE")

    @property
    def mask(self) -> NDArray[np.integer[Any]]:
        """Bits that say why a pixel is bad, suspect or was clipped; 0 for an ordinary one."""
        return self.plane("MASK")

    @property
    def header(self) -> fits.Header:
        return self.hdus[0].header

    def plane(self, name: str) -> NDArray[Any]:
        """An extension, such as MODEL or SCORE, which the key ``outputs.planes`` asks for."""
        return np.asarray(self.hdus[name].data)

    @property
    def chips(self) -> dict[str, "Image"]:
        """The chips of a mosaic by name, each with its own planes. One image has none."""
        planes: dict[str, list[fits.ImageHDU]] = {}
        for hdu in self.hdus:
            if "CHIP" in hdu.header and "EXTVER" in hdu.header:
                planes.setdefault(str(hdu.header["CHIP"]), []).append(hdu)
        return {
            name: Image(fits.HDUList([fits.PrimaryHDU(first.data, first.header), *rest]))
            for name, (first, *rest) in planes.items()
        }

    @property
    def wcs(self) -> WCS | None:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", FITSFixedWarning)
            wcs = WCS(self.header)
        return wcs if wcs.has_celestial else None

    def to_ccddata(self) -> CCDData:
        """With the WCS and the variance. Flagged pixels are masked, unless only clipped, as a transient's are."""
        unit = units.Unit(str(self.header.get("BUNIT") or "adu"), parse_strict="silent")
        return CCDData(
            self.data,
            unit=units.adu if isinstance(unit, units.UnrecognizedUnit) else unit,
            uncertainty=VarianceUncertainty(self.variance),
            mask=(self.mask | _CLIPPED) != _CLIPPED,
            wcs=self.wcs,
            meta=self.header.copy(),
        )


def _in_memory(kind: type, hdu: fits.ImageHDU) -> object:
    """In this machine's byte order, which compiled libraries need, and without checksums, which changes would break."""
    header = hdu.header.copy()
    for keyword in "CHECKSUM", "DATASUM":
        header.remove(keyword, ignore_missing=True)
    return kind(hdu.data.astype(hdu.data.dtype.newbyteorder("=")), header)


@dataclass(frozen=True, eq=False, repr=False)
class Subtraction(Image):
    """Target minus reference, on the target's grid and in its units.

    ``solution`` is the content of OUT.json, and ``sources`` has the photometry of those that were listed.
    """

    solution: dict[str, Any]
    _found: "Table | str"
    sources: Table | None = None

    @property
    def candidates(self) -> Table:
        """What changed, most significant first. Raises `ConfigurationError` if the configuration allows no search."""
        if isinstance(self._found, str):
            raise ConfigurationError(self._found)
        return self._found

    @property
    def difference(self) -> NDArray[np.floating[Any]]:
        return self.data

    @property
    def photometric_scale(self) -> float:
        """Target flux per reference flux at the centre of the frame."""
        return float(self.solution["photometricScale"])

    @property
    def config(self) -> dict[str, Any]:
        """The configuration with every choice filled in, which repeats the run."""
        return dict(self.solution["config"])


@dataclass(frozen=True, eq=False)
class Series:
    """The tables and the reference of a series. ``folder`` is None unless an output was named."""

    frames: Table = field(repr=False)
    candidates: Table = field(repr=False)
    lightcurves: Table = field(repr=False)
    summary: Table = field(repr=False)
    reference: Image = field(repr=False)
    folder: Path | None
    zeropoints: Table = field(repr=False, default_factory=Table)
    comparison: Table = field(repr=False, default_factory=Table)

    def lightcurve(self, source: str) -> Table:
        """The rows of one candidate or listed source."""
        rows = self.lightcurves[self.lightcurves["id"] == str(source)]
        if not len(rows):
            raise KeyError(f"the series has no light curve of {source!r}")
        return rows

    def difference(self, row: int) -> Image:
        """Reads the difference of one row of ``frames`` from the folder."""
        if self.folder is None:
            raise DiaError("the differences were not kept; give series() an output folder")
        frame = self.frames[row]
        if not frame["difference"]:
            raise DiaError(f"{frame['file']} has no difference: {frame['reason']}")
        return Image.read(self.folder / frame["difference"])


class _Folder(Mapping[str, Image]):
    """The images of a folder by name, each read when it is asked for."""

    def __init__(self, folder: Path) -> None:
        self._files = {file.stem: file for file in sorted(folder.glob("[!.]*.fits"))}

    def __getitem__(self, name: str) -> Image:
        return Image.read(self._files[name])

    def __iter__(self) -> Iterator[str]:
        return iter(self._files)

    def __len__(self) -> int:
        return len(self._files)


@dataclass(frozen=True, eq=False)
class Calibration:
    """The calibrated lights and the masters, by their files' names without ``.fits``.

    ``folder`` is None unless an output was named; then these are all that it holds, read on demand.
    """

    lights: Mapping[str, Image] = field(repr=False)
    masters: Mapping[str, Image] = field(repr=False)
    folder: Path | None

    @staticmethod
    def read(folder: Path, is_kept: bool) -> "Calibration":
        lights, masters = _Folder(folder), _Folder(folder / "masters")
        return Calibration(lights, masters, folder) if is_kept else Calibration(dict(lights), dict(masters), None)
