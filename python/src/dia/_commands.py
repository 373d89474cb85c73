"""The commands. All but `export` take these keywords:

config
    The keys of a configuration as a mapping, or the name of its file. An array may stand for an image's name.
plugins, threads
    As ``--plugins`` and ``--threads``.
flags
    Further words of the command line.
progress
    None shows a bar in a terminal or a notebook, True anywhere, False nowhere. A function gets (stage, done, total).

They raise `DataError` or `ConfigurationError`, and issue each warning as a `DiaWarning`.
"""

import json
import re
from collections.abc import Iterable
from typing import Any

from astropy.table import Table

from ._arguments import Arguments, Config, Frames, name_of
from ._errors import ConfigurationError
from ._frames import Frame, Name
from ._progress import Listener, Progress
from ._results import Calibration, Image, Series, Subtraction
from ._session import call
from ._tables import read_table

#: What .json replaces in the name of a difference.
_SUFFIXES = re.compile(r"(?<=.)(\.[^\W\d_][^.]*)?(\.fz)?$", re.IGNORECASE)


def subtract(
    reference: Frame,
    target: Frame,
    config: Config = None,
    *,
    output: Name | None = None,
    report: Name | None = None,
    sources: "Table | Name | None" = None,
    catalog: "Table | Name | None" = None,
    mosaic: bool = False,
    overwrite: bool = False,
    plugins: Name | None = None,
    threads: int | None = None,
    flags: Iterable[Name] = (),
    progress: Progress = None,
) -> Subtraction:
    """Subtracts a reference from a target, and lists what changed.

    ``sources`` and ``catalog`` are as for `series`. With ``mosaic``, the result's ``chips`` hold the differences.
    Nothing is left on disk unless ``output`` names the FITS file, or ``report`` the HTML page.
    """
    with call(Listener(progress)) as this:
        arguments = Arguments("subtract", this.scratch)
        arguments.words += [arguments.frame(reference, "reference"), arguments.frame(target, "target")]
        difference = arguments.add_output(output, "difference.fits", overwrite)
        arguments.add_path("--report", report)
        arguments.add_table("--sources", sources)
        arguments.add_table("--catalog", catalog)
        arguments.add_switch("--mosaic", mosaic)
        arguments.add_common(config, plugins, threads, flags)
        listed = this.scratch / "candidates.csv"
        try:
            this.run([*arguments.words, "--candidates", str(listed)])
            found = read_table(listed, this.plain)
        except ConfigurationError as refusal:
            # Some configurations allow no search, as the plain preset; any other fault is refused again.
            found = str(refusal)
        if isinstance(found, str):
            this.run(arguments.words)
        stem = _SUFFIXES.sub("", difference.name, count=1)
        solution = json.loads(this.plain(difference.with_name(stem + ".json").read_text("utf-8")))
        measured = None if sources is None else read_table(difference.with_name(stem + ".csv"), this.plain)
        return Subtraction(Image.read(difference).hdus, solution, found, measured)


def series(
    frames: Frames,
    config: Config = None,
    *,
    output: Name | None = None,
    reference: "Frame | None" = None,
    references: Iterable[Frame] = (),
    anchor: "Frame | None" = None,
    sources: "Table | Name | None" = None,
    catalog: "Table | Name | None" = None,
    all_stars: bool = False,
    mosaic: bool = False,
    overwrite: bool = False,
    plugins: Name | None = None,
    threads: int | None = None,
    flags: Iterable[Name] = (),
    progress: Progress = None,
) -> Series:
    """Takes frames of one field to candidates and light curves.

    ``sources`` has ``id`` with ``x, y`` (from 1) or ``ra, dec``. ``catalog`` has stars with sky positions and
    magnitudes, for the zero points and the WCS. ``references`` has one image for each filter. An ``output`` folder
    keeps the differences and the report, and the same call on it resumes. Frames that fail give warnings, and have the
    status ``failed``.
    """
    with call(Listener(progress)) as this:
        arguments = Arguments("series", this.scratch)
        arguments.add_frames(frames)
        folder = arguments.add_output(output, "series", overwrite)
        arguments.add_frame("--reference", reference)
        for number, image in enumerate(references):
            arguments.words += ["--reference", arguments.frame(image, f"reference{number}")]
        arguments.add_frame("--anchor", anchor)
        arguments.add_table("--sources", sources)
        arguments.add_table("--catalog", catalog)
        arguments.add_switch("--all-stars", all_stars)
        arguments.add_switch("--mosaic", mosaic)
        arguments.add_common(config, plugins, threads, flags)
        this.run(arguments.words)
        return Series(
            frames=read_table(folder / "frames.csv", this.plain),
            candidates=read_table(folder / "candidates.csv", this.plain),
            lightcurves=read_table(folder / "lightcurves.csv", this.plain),
            summary=read_table(folder / "summary.csv", this.plain),
            reference=Image.read(folder / "reference.fits"),
            folder=None if output is None else folder,
            zeropoints=read_table(folder / "zeropoints.csv", this.plain),
            comparison=read_table(folder / "comparison.csv", this.plain),
        )


def export(
    folder: Name,
    source: str,
    output: Name,
    *,
    observer: str | None = None,
    filter_name: str | None = None,
    overwrite: bool = False,
    flags: Iterable[Name] = (),
) -> None:
    """Writes one light curve of a series' folder.

    With an ``observer`` code it is a report for the AAVSO, and otherwise a table for EXOTIC and AstroImageJ.
    """
    with call(Listener(False)) as this:
        arguments = Arguments("export", this.scratch)
        arguments.words += [name_of(folder), "--source", str(source), "--format"]
        arguments.words += ["table"] if observer is None else ["aavso", "--observer", observer]
        arguments.words += [] if filter_name is None else ["--filter", filter_name]
        arguments.add_output(output, "", overwrite)
        arguments.add_common(None, None, None, flags)
        this.run(arguments.words)


def stack(
    frames: Frames,
    config: Config = None,
    *,
    output: Name | None = None,
    anchor: "Frame | None" = None,
    overwrite: bool = False,
    plugins: Name | None = None,
    threads: int | None = None,
    flags: Iterable[Name] = (),
    progress: Progress = None,
) -> Image:
    """Builds a reference from the best of some frames, on the grid and flux scale of ``anchor`` or else the best."""
    with call(Listener(progress)) as this:
        arguments = Arguments("stack", this.scratch)
        arguments.add_frames(frames)
        stacked = arguments.add_output(output, "stack.fits", overwrite)
        arguments.add_frame("--anchor", anchor)
        arguments.add_common(config, plugins, threads, flags)
        this.run(arguments.words)
        return Image.read(stacked)


def calibrate(
    frames: Frames,
    config: Config = None,
    *,
    output: Name | None = None,
    overwrite: bool = False,
    plugins: Name | None = None,
    threads: int | None = None,
    flags: Iterable[Name] = (),
    progress: Progress = None,
) -> Calibration:
    """Takes raw frames to calibrated ones.

    Bias, dark and flat frames are known by their headers, or given in ``config["calibration"]``, where arrays will do.
    Without an ``output`` folder every result is held in memory. A light that fails gives a warning, and is left out.
    """
    with call(Listener(progress)) as this:
        arguments = Arguments("calibrate", this.scratch)
        arguments.add_frames(frames)
        folder = arguments.add_output(output, "calibrated", overwrite)
        arguments.add_common(config, plugins, threads, flags)
        this.run(arguments.words)
        return Calibration.read(folder, is_kept=output is not None)


def inspect(
    frame: Frame,
    config: Config = None,
    *,
    plugins: Name | None = None,
    threads: int | None = None,
    flags: Iterable[Name] = (),
    progress: Progress = None,
) -> dict[str, Any]:
    """What dia makes of a frame, as ``dia inspect --json`` gives it: ``header``, ``wcs`` and ``measured`` among it."""
    with call(Listener(progress)) as this:
        arguments = Arguments("inspect", this.scratch)
        arguments.words += [arguments.frame(frame, "frame"), "--json"]
        arguments.add_common(config, plugins, threads, flags)
        return dict(json.loads(this.run(arguments.words)))
