"""Has astropy write the same two stars in many formats, each gzipped. Run it in this folder."""

import gzip
import tempfile
from pathlib import Path

import numpy as np
from astropy import units
from astropy.coordinates import FK5, SkyCoord
from astropy.io import fits, votable
from astropy.table import MaskedColumn, Table

STARS = SkyCoord([327.75, 10], [-0.5125, 20], unit="deg")
NAMES = [4295806720038401537, 7]


def table(**positions: object) -> Table:
    remark = MaskedColumn(["", "a b"], mask=[True, False])
    magnitude = MaskedColumn([0, 12.5], mask=[True, False], unit="mag")
    return Table({"source_id": NAMES, "remark": remark, "Gmag": magnitude, **positions})


def write_all(folder: Path) -> None:
    table(ra=STARS.ra.hour * units.hourangle, dec=STARS.dec).write(folder / "hours.ecsv")
    table(centre=STARS.fk4).write(folder / "fk4.ecsv", delimiter=",")
    table(ra=STARS.ra.rad * units.rad, dec=STARS.dec.rad * units.rad).write(folder / "radians.ipac", format="ascii.ipac")
    table(centre=STARS.transform_to(FK5(equinox="J1990"))).write(folder / "fk5.fits")
    plain = table(ra=STARS.ra.deg * units.deg, dec=STARS.dec.deg * units.deg, flux=[[1.0, 2], [3, 4]])
    for name, form in ("rows", "tabledata"), ("binary", "binary"), ("binary2", "binary2"):
        votable.from_table(plain).to_xml(str(folder / f"{name}.vot"), tabledata_format=form)
    # As in SExtractor's FITS_LDAC, another table comes first. Unsigned and scaled columns need TZERO and TSCAL.
    plain["source_id"] = np.array(NAMES, "u8")
    plain["dec"] = np.array([-5125, 200000], "i4")
    scaled = fits.table_to_hdu(plain)
    scaled.header["TSCAL5"] = 1e-4
    first = fits.table_to_hdu(Table({"Field Header Card": ["END"]}))
    fits.HDUList([fits.PrimaryHDU(np.zeros((3, 3))), first, scaled]).writeto(folder / "binary.fits")
    columns = [
        fits.Column("source_id", "I19", array=NAMES),
        fits.Column("Gmag", "F6.2", unit="mag", null="-99.00", array=[-99, 12.5]),
        fits.Column("RAJ2000", "D20.12", unit="deg", array=STARS.ra.deg),
        fits.Column("DEJ2000", "F12.6", unit="deg", array=STARS.dec.deg),
    ]
    fits.TableHDU.from_columns(columns).writeto(folder / "ascii.fits")


with tempfile.TemporaryDirectory() as scratch:
    write_all(Path(scratch))
    for file in Path(scratch).iterdir():
        Path(f"{file.name}.gz").write_bytes(gzip.compress(file.read_bytes(), mtime=0))
