"""Makes tiles.fits.gz: seeded noise packed by fpack in many ways, each followed by CFITSIO's own reading of it.

Run it in this folder. It needs numpy, astropy, fpack and the CFITSIO library.
"""

import ctypes
import ctypes.util
import gzip
import io
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from astropy.io import fits

SHAPE = 13, 37
WAYS = {
    "u1": ["-r", "-g", "-h", "-p"],
    "i2": ["-r", "-r -t 16,5", "-g2", "-h", "-h -s -9", "-p", "-d"],
    "u2": ["-r", "-g"],
    "i4": ["-r", "-g2", "-h"],
    "f4": ["-r", "-r -t 16,5", "-q0 4", "-qz 4", "-g", "-g -q 0", "-g2 -q 0", "-h"],
    "f8": ["-r -w", "-g2 -q 0"],
}


def noise(rng, kind):
    level, sigma = {"u1": (130, 20), "u2": (40000, 3000), "i4": (1e6, 1e4)}.get(kind, (900, 30))
    pixels = rng.normal(level, sigma, SHAPE).astype(kind)
    if kind[0] == "f":
        pixels[2, 3:6], pixels[5], pixels[7], pixels[9, :4] = np.nan, np.nan, 7, 0
    return pixels


def cfitsio_reading(path):
    """Also has CFITSIO write the checksums."""
    library = ctypes.CDLL(ctypes.util.find_library("cfitsio"))
    file, status, pixels = ctypes.c_void_p(), ctypes.pointer(ctypes.c_int()), np.empty(SHAPE)
    one, count, blank = ctypes.c_long(1), ctypes.c_long(pixels.size), ctypes.c_double(np.nan)
    library.ffiopn(ctypes.byref(file), bytes(path), 1, status)
    library.ffgpvd(file, one, one, count, blank, pixels.ctypes, ctypes.pointer(ctypes.c_int()), status)
    library.ffpcks(file, status)
    library.ffclos(file, status)
    assert status[0] == 0
    return pixels


def first_extension(content):
    with fits.open(io.BytesIO(content)) as hdus:
        return content[hdus.fileinfo(1)["hdrLoc"] :]


def serialised(*extensions):
    out = io.BytesIO()
    fits.HDUList([fits.PrimaryHDU(), *extensions]).writeto(out)
    return out.getvalue()


def packed_and_read(folder, pixels, way, name, **cards):
    plain, packed = folder / f"{name}.fits", folder / f"{name}.fz"
    fits.writeto(plain, pixels)
    subprocess.run(["fpack", *way.split(), "-Y", "-O", packed, plain], check=True)
    with fits.open(packed, "update", disable_image_compression=True) as hdus:
        hdus[1].header.update(EXTNAME=name, **cards)
    reading = fits.ImageHDU(cfitsio_reading(packed))
    reading.add_datasum()
    return first_extension(packed.read_bytes()) + first_extension(serialised(reading))


with tempfile.TemporaryDirectory() as scratch:
    content, generator = serialised(), np.random.default_rng(1)
    for dtype, ways in WAYS.items():
        image = noise(generator, dtype)
        for flags in ways:
            content += packed_and_read(Path(scratch), image, flags, f"{dtype} {flags}")
    image = noise(generator, "i2")
    content += packed_and_read(Path(scratch), image, "-p", "unsigned -p", BZERO=32768)
    content += packed_and_read(Path(scratch), image, "-r", "scaled -r", BSCALE=0.25, BZERO=3, BLANK=int(image[4, 4]))
    Path("tiles.fits.gz").write_bytes(gzip.compress(content, mtime=0))
