"""Simulated frames, and a worker and a daemon address that belong to the tests alone."""

import os
import signal
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from astropy.io import fits
from astropy.wcs import WCS
from numpy.typing import NDArray

import dia

CHECKOUT = Path(__file__).resolve().parents[2]
SHAPE = (140, 160)
NEW_X, NEW_Y, NEW_FLUX = 91, 61, 3e4
SCALE = 0.7


def observe(seed: int, fwhm: float, scale: float = 1, new_flux: float = 0) -> NDArray[np.float32]:
    """The same stars for every seed, at a gain of 1, and a new one at (NEW_X, NEW_Y), counted from 1."""
    places = np.random.default_rng(0).uniform(0, 1, (70, 3))
    stars = [(x * SHAPE[1], y * SHAPE[0], scale * 10 ** (3.3 + 1.5 * z)) for x, y, z in places]
    stars = [star for star in stars if np.hypot(star[0] - NEW_X, star[1] - NEW_Y) > 15]
    rows, columns = np.indices(SHAPE)
    sigma = fwhm / 2.355
    light = np.full(SHAPE, 500.0)
    for x, y, flux in [*stars, (NEW_X - 1, NEW_Y - 1, new_flux)]:
        light += flux / (2 * np.pi * sigma**2) * np.exp(-((columns - x) ** 2 + (rows - y) ** 2) / (2 * sigma**2))
    return np.random.default_rng(seed).poisson(light).astype(np.float32)


REFERENCE = observe(1, 2.8)
TARGET = observe(2, 3.6, SCALE, NEW_FLUX)


def sky_wcs() -> WCS:
    wcs = WCS(naxis=2)
    wcs.wcs.ctype, wcs.wcs.crval, wcs.wcs.crpix = ["RA---TAN", "DEC--TAN"], [150, 20], [NEW_X, NEW_Y]
    wcs.wcs.cdelt = [-2e-4, 2e-4]
    return wcs


def write_pair(folder: Path) -> Path:
    folder.mkdir(exist_ok=True)
    fits.writeto(folder / "reference.fits", REFERENCE)
    fits.writeto(folder / "target.fits", TARGET)
    return folder


def is_running(pid: int) -> bool:
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


def children() -> list[int]:
    return [int(pid) for task in Path("/proc/self/task").iterdir() for pid in (task / "children").read_text().split()]


def wait_until(holds: Callable[[], Any]) -> None:
    deadline = time.monotonic() + 60
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@pytest.fixture(scope="session", autouse=True)
def _surroundings() -> Iterator[None]:
    # A shell's background job ignores Ctrl-C, and so would every program that it starts.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    with tempfile.TemporaryDirectory() as runtime, pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_RUNTIME_DIR", runtime)
        patch.setenv("DIA", os.environ.get("DIA", str(CHECKOUT / "dia")))
        yield
        dia.close()


@pytest.fixture(autouse=True)
def scratch(tmp_path_factory: pytest.TempPathFactory, monkeypatch: pytest.MonkeyPatch) -> Iterator[Path]:
    """Every test must leave the folder of temporary files empty."""
    folder = tmp_path_factory.mktemp("scratch")
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    yield folder
    assert list(folder.iterdir()) == []
