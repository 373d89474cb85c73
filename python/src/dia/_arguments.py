"""Turns Python's values into the words of a command line."""

import itertools
import json
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TypeAlias

import numpy as np
from astropy.table import Table

from ._errors import ConfigurationError
from ._frames import IN_MEMORY, Frame, Name, write_frame
from ._tables import write_table

#: The keys of a configuration, or a file of them. Paths in a mapping are relative to the working folder.
Config: TypeAlias = Mapping[str, object] | Name | None

#: One frame, folder or pattern, several frames, or a cube with the frames along its first axis.
Frames: TypeAlias = "Frame | Iterable[Frame]"


def name_of(path: Name) -> str:
    """A name that begins with a dash would be taken for a flag."""
    name = os.path.expanduser(os.fspath(path))  # noqa: PTH111 (a Path would change the name that was given)
    return f".{os.sep}{name}" if name.startswith("-") else name


class Arguments:
    """The words of one command. What is in memory is written to the temporary folder, once."""

    def __init__(self, command: str, scratch: Path) -> None:
        self.words = [command]
        self._scratch = scratch
        self._written: list[tuple[object, str]] = []
        self._counter = itertools.count(1)

    def frame(self, frame: Frame, stem: str) -> str:
        if isinstance(frame, str | os.PathLike):
            return name_of(frame)
        for earlier, name in self._written:
            if earlier is frame:
                return name
        return self._write(frame, stem)

    def _write(self, frame: Frame, stem: str) -> str:
        path = self._scratch / f"{stem}.fits"
        write_frame(frame, path)
        self._written.append((frame, str(path)))
        return str(path)

    def add_frames(self, frames: Frames) -> None:
        is_cube = isinstance(frames, np.ndarray) and frames.ndim == 3
        several: Iterable[Frame] = [frames]
        if isinstance(frames, Iterable) and (is_cube or not isinstance(frames, (str, *IN_MEMORY))):
            several = frames
        names = [
            name_of(frame) if isinstance(frame, str | os.PathLike) else self._write(frame, f"frame{i:04}")
            for i, frame in enumerate(several)
        ]
        if not names:
            raise ConfigurationError("no frame is given")
        self.words += names

    def add_frame(self, flag: str, frame: "Frame | None") -> None:
        if frame is not None:
            self.words += [flag, self.frame(frame, flag.lstrip("-"))]

    def add_path(self, flag: str, path: Name | None) -> None:
        if path is not None:
            self.words += [flag, name_of(path)]

    def add_switch(self, flag: str, is_on: bool) -> None:
        self.words += [flag] if is_on else []

    def add_table(self, flag: str, table: "Table | Name | None") -> None:
        if isinstance(table, Table):
            path = self._scratch / f"{flag.lstrip('-')}.csv"
            write_table(table, path)
            table = path
        self.add_path(flag, table)

    def add_output(self, output: Name | None, otherwise: str, overwrite: bool) -> Path:
        """Returns where the results will be."""
        name = name_of(self._scratch / otherwise if output is None else output)
        self.words += ["--output", name, *(["--overwrite"] if overwrite else [])]
        return Path(name).absolute()

    def add_common(self, config: Config, plugins: Name | None, threads: int | None, flags: Iterable[Name]) -> None:
        if isinstance(config, Mapping):
            for key, value in config.items():
                try:
                    self.words += ["--set", f"{key}={json.dumps(value, default=self._plain, allow_nan=False)}"]
                except ValueError as fault:
                    raise ConfigurationError(f"{key}: {fault}") from None
        else:
            self.add_path("--config", config)
        self.add_path("--plugins", plugins)
        self.words += [] if threads is None else ["--threads", str(threads)]
        if isinstance(flags, str):
            raise TypeError("flags must be a list of words, not one string")
        self.words += [os.fspath(word) for word in flags]

    def _plain(self, value: object) -> object:
        """An image in a configuration, such as a flat or a mask, becomes the name of its file."""
        if isinstance(value, os.PathLike):
            return name_of(value)
        if isinstance(value, Mapping):
            return dict(value)
        if isinstance(value, np.generic | np.ndarray) and (value.ndim < 2 or min(value.shape) <= 2):
            return value.tolist()
        return self.frame(value, f"setting{next(self._counter)}")
