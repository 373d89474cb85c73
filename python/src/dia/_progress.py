"""Shows how a call is going."""

import sys
import time
from collections.abc import Callable
from typing import TextIO

#: None shows a bar in a terminal or a notebook, True anywhere, and False nowhere. A function gets (stage, done, total).
Progress = bool | Callable[[str, int, int], object] | None

_BAR = 24
_REDRAW_SECONDS = 0.1


class Listener:
    """Passes each step to the caller's function, or draws it on one line that it clears at the end."""

    def __init__(self, progress: Progress) -> None:
        self._function = progress if callable(progress) else None
        self._stream = None if callable(progress) else _stream(progress)
        self._stage = ""
        self._drawn = 0
        self._time = 0.0

    def __call__(self, stage: str, done: int, total: int) -> None:
        if self._function is not None:
            self._function(stage, done, total)
        elif stage != self._stage or time.monotonic() - self._time >= _REDRAW_SECONDS:
            self._stage, self._time = stage, time.monotonic()
            filled = max(0, min(_BAR, _BAR * done // max(1, total)))
            self._draw(f"[{'#' * filled:-<{_BAR}}] {stage}" + (f" {done}/{total}" if total > 1 else ""))

    def _draw(self, line: str) -> None:
        if self._stream is not None:
            self._stream.write(f"\r{line:<{self._drawn}}" + ("" if line else "\r"))
            self._stream.flush()
        self._drawn = len(line)

    def close(self) -> None:
        if self._drawn:
            self._draw("")


def _stream(wanted: bool | None) -> TextIO | None:
    if wanted is False:
        return None
    shell = getattr(sys.modules.get("IPython"), "get_ipython", lambda: None)()
    if hasattr(shell, "kernel"):
        # A notebook redraws a line as a terminal does, but paints standard error as a fault.
        return sys.stdout
    return sys.stderr if wanted or (sys.stderr is not None and sys.stderr.isatty()) else None
