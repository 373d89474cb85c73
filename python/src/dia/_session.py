"""The one worker of this process, and a call to it."""

import atexit
import contextlib
import os
import tempfile
import threading
import warnings
from collections.abc import Iterator, Sequence
from pathlib import Path

from . import _worker
from ._errors import ConfigurationError, DataError, DiaError, DiaWarning
from ._progress import Listener
from ._worker import Launch, Worker, WorkerGone

#: The exit statuses that leave results; with 3, some frames failed, and warnings name them.
_FINISHED = (0, 3)
_ERRORS: dict[int, type[DiaError]] = {1: DataError, 2: ConfigurationError}


class _Slot:
    """Holds the worker. Threads take turns, since each call uses every core."""

    def __init__(self) -> None:
        self.turn = threading.RLock()
        self.worker: Worker | None = None

    def ready(self) -> Worker:
        launch = Launch.current()
        if self.worker is not None and not (self.worker.is_alive() and self.worker.launch == launch):
            self.drop()
        if self.worker is None:
            self.worker = Worker(launch)
            try:
                self.worker.await_greeting()
            except BaseException:
                self.drop(0)
                raise
        return self.worker

    def drop(self, seconds: float = _worker.PATIENCE_SECONDS) -> None:
        worker, self.worker = self.worker, None
        if worker is not None:
            worker.close(seconds)

    def after_fork(self) -> None:
        self.turn = threading.RLock()
        if self.worker is not None:
            self.worker.abandon()
        self.worker = None


_slot = _Slot()
atexit.register(_slot.drop)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_slot.after_fork)


def close() -> None:
    """Ends the warm process, and so frees its memory. The next call starts another."""
    with _slot.turn:
        _slot.drop()


class Call:
    """One command, with a temporary folder for what goes in and out."""

    def __init__(self, scratch: Path, listener: Listener) -> None:
        self.scratch = scratch
        self.warnings: list[str] = []
        self._listener = listener

    def plain(self, text: str) -> str:
        """Without the name of the temporary folder, which means nothing to the caller."""
        return text.replace(f"{self.scratch}{os.sep}", "")

    def run(self, arguments: Sequence[str]) -> str:
        """Returns the standard output. If the process dies, a new one tries once more."""
        if any("\0" in argument for argument in arguments):
            raise ConfigurationError("an argument holds a NUL character")
        try:
            return self._attempt(arguments)
        except WorkerGone:
            try:
                return self._attempt(arguments)
            except WorkerGone as gone:
                raise DiaError(f"the dia program ended twice in this call: {gone}") from None

    def _attempt(self, arguments: Sequence[str]) -> str:
        worker = _slot.ready()
        worker.send(_worker.SCRATCH, str(self.scratch))
        self.warnings.clear()
        out, err = [], []
        try:
            worker.send(_worker.RUN, str(Path.cwd()), "events", *arguments)
            while (message := worker.receive()).kind != _worker.EXIT:
                if message.kind == _worker.PROGRESS:
                    stage, done, total = message.text.split("\0")
                    self._listener(stage, int(done), int(total))
                elif message.kind == _worker.OUT:
                    out.append(message.text)
                elif message.text.startswith("warning: "):
                    self.warnings.append(self.plain(message.text.removeprefix("warning: ").rstrip()))
                else:
                    err.append(message.text.removeprefix("error: "))
        except BaseException:
            _cancel(worker)
            raise
        if int(message.text) not in _FINISHED:
            raise _ERRORS.get(int(message.text), DiaError)(self.plain("".join(err).strip()))
        return self.plain("".join(out))


def _cancel(worker: Worker) -> None:
    """Keeps the worker if its command stops in time, and kills it otherwise, as on a second Ctrl-C."""
    stopped = False
    try:
        worker.send(_worker.CANCEL)
        with contextlib.suppress(WorkerGone):
            while not stopped:
                stopped = worker.receive(_worker.PATIENCE_SECONDS).kind == _worker.EXIT
    finally:
        if not stopped:
            _slot.drop(0)


@contextlib.contextmanager
def call(listener: Listener) -> Iterator[Call]:
    """Its warnings are issued at the end, as coming from whoever called the function that uses this."""
    this = None
    try:
        with _slot.turn, contextlib.closing(listener):
            listener("starting", 0, 1)
            worker = _slot.ready()
            with tempfile.TemporaryDirectory(prefix="dia-") as folder:
                this = Call(Path(folder).resolve(), listener)
                worker.send(_worker.SCRATCH, str(this.scratch))
                yield this
    finally:
        for text in [] if this is None else this.warnings:
            warnings.warn(text, DiaWarning, stacklevel=4)
