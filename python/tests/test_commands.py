"""What goes in, and what comes out."""

import io
import sys
import types
import warnings
from pathlib import Path

import numpy as np
import pytest
from astropy import units
from astropy.coordinates import SkyCoord
from astropy.io import fits
from astropy.nddata import CCDData, StdDevUncertainty
from astropy.table import Table
from numpy.typing import NDArray

import dia
from conftest import NEW_FLUX, NEW_X, NEW_Y, REFERENCE, SCALE, SHAPE, TARGET, observe, sky_wcs, write_pair

PLAIN = {
    "preset": "plain",
    "basis": {"radius": np.int64(4)},
    "degrees": {"scale": 0, "shape": 0},
    "noise": {"gain": 1, "readNoise": 0},
}


def test_arrays_give_arrays_and_a_table() -> None:
    result = dia.subtract(REFERENCE, TARGET)

    assert result.difference.shape == result.variance.shape == result.mask.shape == SHAPE
    assert result.difference.dtype.isnative
    assert result.photometric_scale == pytest.approx(SCALE, rel=0.02)
    (found,) = result.candidates[result.candidates["flags"] == ""]
    assert (found["x"], found["y"]) == pytest.approx((NEW_X, NEW_Y), abs=0.1)
    assert found["diff_flux"] == pytest.approx(NEW_FLUX, rel=0.05)
    assert np.isnan(found["ra"])
    assert result.wcs is None
    assert result.solution["target"] == "target.fits"
    np.testing.assert_array_equal(dia.subtract(REFERENCE, TARGET, result.config).difference, result.difference)


def test_a_table_with_no_rows_still_compares() -> None:
    candidates = dia.subtract(REFERENCE, observe(3, 3.6)).candidates

    assert len(candidates[candidates["flags"] == ""]) == len(candidates) == 0


def test_ccddata_keeps_its_wcs_unit_and_mask() -> None:
    mask = np.zeros(SHAPE, bool)
    mask[30, 40] = True
    meta = {"OBJECT": "field 7", "CD1_1": 5.0, "notes": {"no card": 1}}
    target = CCDData(TARGET, unit="electron", wcs=sky_wcs(), mask=mask, meta=meta)

    result = dia.subtract(REFERENCE, target, {"noise": {"gain": 1}})

    ccd = result.to_ccddata()
    assert ccd.wcs.pixel_to_world_values(10, 20) == pytest.approx(sky_wcs().pixel_to_world_values(10, 20), abs=1e-9)
    assert (ccd.unit, ccd.meta["OBJECT"]) == (units.electron, "field 7")
    assert (ccd.mask[30, 40], ccd.mask[NEW_Y, NEW_X]) == (True, False)
    np.testing.assert_array_equal(ccd.uncertainty.array, result.variance)
    assert (result.candidates["ra"][0], result.candidates["dec"][0]) == pytest.approx((150, 20), abs=1e-4)
    assert np.isfinite(target.data).all()


def test_an_uncertainty_is_taken_in_the_frames_unit() -> None:
    uncertainty = StdDevUncertainty(np.full(SHAPE, 100.0), unit=units.mJy)
    target = CCDData(TARGET, unit=units.Jy, uncertainty=uncertainty)

    result = dia.subtract(REFERENCE, target, {**PLAIN, "noise": {"attachedVariance": True}, "fit.clip": None})

    assert result.variance[70, 70] == pytest.approx(0.1**2)
    with pytest.raises(dia.ConfigurationError, match="auto preset"):
        len(result.candidates)


def test_every_kind_of_frame_gives_the_same_pixels(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(write_pair(tmp_path))
    stored = fits.ImageHDU(TARGET.copy(), name="SCI")
    stored.scale("int16", bscale=0.5, bzero=1000)
    fits.HDUList([fits.PrimaryHDU(), stored]).writeto("-año.fits")
    expected = dia.subtract("reference.fits", tmp_path / "target.fits", PLAIN).difference

    with fits.open("-año.fits") as scaled, fits.open("-año.fits", do_not_scale_image_data=True) as raw:
        for target in (
            "-año.fits[SCI]",
            scaled,
            raw[1],
            fits.CompImageHDU(TARGET.astype(np.int32)),
            TARGET.astype(np.uint16),
            np.asfortranarray(TARGET.astype(">f8")),
            TARGET * units.adu,
        ):
            np.testing.assert_allclose(dia.subtract(REFERENCE, target, PLAIN).difference, expected, atol=0.1)


def test_masks_come_from_masked_arrays_and_from_the_configuration() -> None:
    target = np.ma.masked_array(TARGET.astype(np.int16))  # type: ignore[no-untyped-call,var-annotated]
    target[30, 40] = np.ma.masked
    mask = np.zeros(SHAPE, bool)
    mask[50, 20] = True

    result = dia.subtract(REFERENCE, target, {**PLAIN, "masks": {"target": mask}, "outputs.planes": ["model"]})

    assert np.argwhere(np.isnan(result.difference[5:-5, 5:-5])).tolist() == [[25, 35], [45, 15]]
    assert result.plane("MODEL")[70, 70] + result.difference[70, 70] == pytest.approx(TARGET[70, 70])


def test_outputs_are_kept_only_on_request_and_not_replaced(tmp_path: Path) -> None:
    result = dia.subtract(REFERENCE, TARGET, output=tmp_path / "d.fits.fz", report=tmp_path / "d.html")

    assert sorted(file.name for file in tmp_path.iterdir()) == ["d.fits.fz", "d.html", "d.json"]
    assert result.difference.shape == SHAPE
    with pytest.raises(dia.ConfigurationError, match="exists"):
        dia.subtract(REFERENCE, TARGET, PLAIN, output=tmp_path / "d.fits.fz")


def test_faults_are_exceptions_that_name_their_cause() -> None:
    with pytest.raises(dia.DataError, match=r"^reference\.fits has 160 x 140"):
        dia.subtract(REFERENCE, TARGET[:50, :50], PLAIN)
    with pytest.raises(dia.DataError, match=r"none\.fits: no such file"):
        dia.inspect("none.fits")
    with pytest.raises(dia.DataError, match="two axes"):
        dia.inspect(TARGET[0])
    with pytest.raises(dia.ConfigurationError, match=r"basis\.radius"):
        dia.subtract(REFERENCE, TARGET, {"basis": {"radius": -1}})
    with pytest.raises(dia.ConfigurationError, match="saturation"):
        dia.subtract(REFERENCE, TARGET, {"saturation": np.nan})
    with pytest.raises(TypeError, match="not Table"):
        dia.inspect(Table())


def test_a_series_gives_light_curves_and_warns_of_a_failed_frame(tmp_path: Path) -> None:
    frames = []
    for night in range(4):
        header = fits.Header({"MJD-OBS": 60000.0 + night, "EXPTIME": 1.0, **sky_wcs().to_header()})
        frames.append(fits.PrimaryHDU(observe(10 + night, 3 + 0.2 * night, new_flux=1e4 * night), header))
    sources = Table({"id": ["-7"], "place": SkyCoord([10] * units.hourangle, [20] * units.deg)})

    with pytest.warns(dia.DiaWarning) as caught:
        result = dia.series([*frames, np.zeros(SHAPE)], reference=frames[0], sources=sources, output=tmp_path / "s")

    assert any(str(warning.message).startswith("frame0004.fits failed") for warning in caught)
    assert {warning.filename for warning in caught} == {__file__}
    assert list(result.frames["file"][result.frames["status"] == "failed"]) == ["frame0004.fits"]
    assert list(result.lightcurve("-7")["diff_flux"]) == pytest.approx([0, 1e4, 2e4, 3e4], abs=1500)
    assert result.difference(3).data[NEW_Y - 1, NEW_X - 1] > 1000
    assert result.reference.wcs is not None


def test_a_stack_serves_as_a_reference() -> None:
    frames = [observe(20 + night, 2.8, scale=1 + night / 2) for night in range(3)]

    stacked = dia.stack(frames, anchor=frames[2])

    assert dia.subtract(stacked, TARGET).photometric_scale == pytest.approx(SCALE / 2, rel=0.02)
    assert dia.inspect(stacked)["hasVariance"]
    assert dia.stack(np.array(frames)).data.shape == SHAPE


def test_calibration_frames_are_known_by_their_headers_or_given_as_arrays(tmp_path: Path) -> None:
    random = np.random.default_rng(1)
    response = np.broadcast_to(np.linspace(0.8, 1.2, SHAPE[1]), SHAPE)

    def raw(light: float) -> NDArray[np.uint16]:
        return np.asarray(random.poisson(light * response) + random.normal(1000, 3, SHAPE), np.uint16)

    def exposure(kind: str, pixels: NDArray[np.uint16]) -> fits.PrimaryHDU:
        return fits.PrimaryHDU(pixels, fits.Header({"IMAGETYP": kind, "EXPTIME": float(kind != "bias"), "GAIN": 1.0}))

    light, biases, flats = exposure("light", raw(800)), [raw(0) for _ in range(3)], [raw(2e4) for _ in range(3)]

    found = dia.calibrate(
        [light, *(exposure("bias", one) for one in biases), *(exposure("flat", one) for one in flats)]
    )
    given = dia.calibrate(light, {"calibration": {"bias": biases, "flats": flats}}, output=tmp_path)

    for result in found, given:
        assert (list(result.lights), len(result.masters)) == (["frame0000"], 2)
        ratio = result.lights["frame0000"].to_ccddata().data / 800
        assert (np.median(ratio[:, :20]), np.median(ratio[:, -20:])) == pytest.approx((1, 1), abs=0.01)
    assert (found.folder, given.folder) == (None, tmp_path)


def test_inspect_reads_the_header_and_measures_the_pixels() -> None:
    seen = dia.inspect(fits.PrimaryHDU(TARGET, fits.Header({"GAIN": 1.1})))

    assert seen["header"]["gain"]["value"] == 1.1
    assert seen["measured"]["sky"] == pytest.approx(500, abs=3)


class Terminal(io.StringIO):
    def isatty(self) -> bool:
        return True


def test_progress_shows_only_in_a_terminal_or_a_notebook(
    monkeypatch: pytest.MonkeyPatch, capsys: pytest.CaptureFixture[str]
) -> None:
    dia.subtract(REFERENCE, TARGET, PLAIN)
    assert tuple(capsys.readouterr()) == ("", "")

    with monkeypatch.context() as patch:
        patch.setattr(sys, "stderr", terminal := Terminal())
        dia.subtract(REFERENCE, TARGET, PLAIN)
    assert "] fitting" in terminal.getvalue()
    assert terminal.getvalue().endswith("  \r")

    notebook = types.ModuleType("IPython")
    vars(notebook)["get_ipython"] = lambda: types.SimpleNamespace(kernel=object())
    monkeypatch.setitem(sys.modules, "IPython", notebook)
    dia.subtract(REFERENCE, TARGET, PLAIN)
    assert "] fitting" in capsys.readouterr().out


def test_a_catalogue_gives_a_wcs_and_a_zero_point_and_the_result_is_exported(tmp_path: Path) -> None:
    x, y, brightness = np.random.default_rng(0).uniform(0, 1, (70, 3)).T
    places = sky_wcs().pixel_to_world(x * SHAPE[1], y * SHAPE[0])
    catalog = Table({"place": places, "Vmag": 24 - 2.5 * (3.3 + 1.5 * brightness)})
    headers = [fits.Header({"MJD-OBS": 60000.0 + night, "EXPTIME": 1.0, "FILTER": "V"}) for night in range(3)]
    frames = [fits.PrimaryHDU(observe(30 + k, 3.4, new_flux=1e4), header) for k, header in enumerate(headers)]
    sources = Table({"id": ["new"], "ra": [150.0], "dec": [20.0]})

    with warnings.catch_warnings():
        warnings.simplefilter("ignore", dia.DiaWarning)
        result = dia.series(
            frames, references=[REFERENCE], sources=sources, catalog=catalog, all_stars=True, output=tmp_path / "s"
        )
        dia.export(tmp_path / "s", "new", tmp_path / "report.txt", observer="TST01")
        pair = dia.subtract(REFERENCE, frames[0], sources=sources, catalog=catalog)

    assert list(result.zeropoints["zero_point"]) == pytest.approx([24], abs=0.02)
    assert len(result.summary) > 40
    assert float((tmp_path / "report.txt").read_text().splitlines()[-1].split(",")[2]) == pytest.approx(14, abs=0.06)
    assert pair.sources is not None
    assert list(pair.sources["diff_mag"]) == pytest.approx([14], abs=0.06)


def test_a_mosaic_comes_back_chip_by_chip() -> None:
    header = sky_wcs().to_header()
    halves = [
        fits.ImageHDU(TARGET[:, left : left + 80], sky_wcs()[:, left:].to_header(), name=name)
        for name, left in (("WEST", 0), ("EAST", 80))
    ]

    with warnings.catch_warnings():
        warnings.simplefilter("ignore", dia.DiaWarning)
        result = dia.subtract(
            fits.PrimaryHDU(REFERENCE, header), fits.HDUList([fits.PrimaryHDU(), *halves]), mosaic=True
        )

    east = result.chips["EAST"]
    assert list(result.chips) == ["WEST", "EAST"]
    assert east.data[NEW_Y - 1, NEW_X - 81] > 20 * np.sqrt(east.variance[NEW_Y - 1, NEW_X - 81])
