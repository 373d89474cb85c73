"""The warm process, ``dia daemon serve``, and the messages of dia.cli.daemon.Message on its standard streams."""

import contextlib
import os
import queue
import shutil
import signal
import struct
import subprocess
import sys
import tempfile
import threading
from typing import IO, NamedTuple

import dia_program

from ._errors import DiaError

HELLO, RUN, CANCEL, SCRATCH, OUT, ERR, PROGRESS, EXIT = "H", "R", "C", "T", "O", "E", "P", "X"

_PROTOCOL = "1"
_HEAD = struct.Struct(">cII")
_LONGEST = 1 << 25

#: The program gives an interrupted command three seconds to delete its unfinished files.
PATIENCE_SECONDS = 4.0


class Message(NamedTuple):
    kind: str
    text: str


class WorkerGone(DiaError):
    """The process ended, or said something that is no message."""


class Launch(NamedTuple):
    """How a worker is started. One that was started otherwise is replaced."""

    command: list[str]
    java: tuple[str | None, ...]

    @staticmethod
    def current() -> "Launch":
        return Launch(_command(), (os.environ.get("JAVA_HOME"), os.environ.get("DIA_JAVA_OPTS")))


def _command() -> list[str]:
    named = os.environ.get("DIA")
    if not named and dia_program.command():
        return dia_program.command()
    found = shutil.which(named or "dia")
    if found is None:
        raise DiaError(
            f"DIA is {named}, which is not a program; point it at dia's launcher"
            if named
            else "the dia program was not found; put it on the PATH, name it in DIA, or install this package's wheel"
        )
    return [found]


class Worker:
    """It ends when its standard input does, so it cannot outlive this process, however that ends."""

    def __init__(self, launch: Launch) -> None:
        self.launch = launch
        self._log = tempfile.TemporaryFile()  # noqa: SIM115 (open for as long as the process lives)
        try:
            # In a session of its own, Ctrl-C at the terminal reaches Python alone, which cancels only the call.
            self._process = subprocess.Popen(
                [*launch.command, "daemon", "serve"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._log,
                bufsize=0,
                start_new_session=True,
            )
        except OSError as fault:
            self._log.close()
            raise DiaError(f"{launch.command[-1]} cannot be started: {fault}") from fault
        assert self._process.stdin is not None
        assert self._process.stdout is not None
        self._requests: IO[bytes] = self._process.stdin
        self._replies: IO[bytes] = self._process.stdout
        self._inbox: queue.SimpleQueue[Message | None] = queue.SimpleQueue()
        # Python interrupts only its main thread, so Ctrl-C cannot cut a message in two here.
        self._reader = threading.Thread(target=self._read, name="dia-replies", daemon=True)
        self._reader.start()

    def _read(self) -> None:
        with contextlib.suppress(EOFError, OSError, ValueError):
            while True:
                kind, _, length = _HEAD.unpack(self._read_exactly(_HEAD.size))
                if length > _LONGEST:
                    break
                self._inbox.put(Message(kind.decode(), self._read_exactly(length).decode()))
        self._inbox.put(None)

    def _read_exactly(self, count: int) -> bytes:
        content = b""
        while len(content) < count:
            more = self._replies.read(count - len(content))
            if not more:
                raise EOFError
            content += more
        return content

    def await_greeting(self) -> None:
        try:
            greeting = self.receive()
        except WorkerGone as gone:
            raise DiaError(f"{self.launch.command[-1]} did not start: {gone}") from None
        if greeting != Message(HELLO, _PROTOCOL):
            raise DiaError(f"{self.launch.command[-1]} is of another release than this package; use one of both")

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def send(self, kind: str, *fields: str) -> None:
        """A message to a process that has ended is lost; the next `receive` tells."""
        body = "\0".join(fields).encode()
        rest = _HEAD.pack(kind.encode(), 0, len(body)) + body
        with contextlib.suppress(OSError):
            while rest:
                rest = rest[self._requests.write(rest) :]

    def receive(self, seconds: float = float("inf")) -> Message:
        while seconds > 0:
            # In short waits, since Ctrl-C ends no wait on Windows.
            seconds -= 0.1
            with contextlib.suppress(queue.Empty):
                message = self._inbox.get(timeout=0.1)
                if message is None:
                    self._inbox.put(None)
                    self._log.seek(0)
                    said = self._log.read().decode(errors="replace").strip()
                    raise WorkerGone(said[-2000:] or "it gave no reason")
                return message
        raise WorkerGone("it does not answer")

    def close(self, seconds: float = PATIENCE_SECONDS) -> None:
        """Returns when the process is gone; it is killed if it takes longer than the given time."""
        try:
            if seconds > 0:
                self._requests.close()
                self._process.wait(seconds)
        except subprocess.TimeoutExpired:
            pass
        finally:
            self._kill()
            self._reader.join(PATIENCE_SECONDS)
            self.abandon()

    def _kill(self) -> None:
        if sys.platform != "win32" and self.is_alive():
            # With its group, in which a checkout's launcher may be running Maven.
            with contextlib.suppress(ProcessLookupError, PermissionError):
                os.killpg(self._process.pid, signal.SIGKILL)
        self._process.kill()
        self._process.wait()

    def abandon(self) -> None:
        """Closes this process's ends of the streams, as a forked child must."""
        for stream in self._requests, self._replies, self._log:
            stream.close()
        self._process.poll()
