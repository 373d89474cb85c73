"""The warm process: one of it, cancelled, replaced when it dies, and gone at the end."""

import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import dia
from conftest import CHECKOUT, REFERENCE, SCALE, TARGET, children, is_running, wait_until, write_pair


def worker() -> int:
    dia.inspect(TARGET)
    (pid,) = children()
    return pid


def test_threads_share_one_process() -> None:
    before = worker()

    def sky(level: int) -> float:
        return float(dia.inspect(TARGET + level)["measured"]["sky"])

    with ThreadPoolExecutor(3) as threads:
        skies = list(threads.map(sky, [0, 100, 200]))

    assert skies == pytest.approx([500, 600, 700], abs=3)
    assert worker() == before


def test_ctrl_c_cancels_the_call_and_keeps_the_process(tmp_path: Path) -> None:
    before = worker()

    def interrupt(stage: str, done: int, total: int) -> None:
        if stage != "starting":
            signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt):
        dia.subtract(REFERENCE, TARGET, {"basis": {"type": "delta"}}, output=tmp_path / "d.fits", progress=interrupt)

    assert worker() == before
    assert list(tmp_path.iterdir()) == []


def test_a_process_that_dies_in_a_call_is_replaced() -> None:
    before = worker()

    def kill(stage: str, done: int, total: int) -> None:
        if stage != "starting" and is_running(before):
            os.kill(before, signal.SIGTERM)
            wait_until(lambda: not is_running(before))

    result = dia.subtract(REFERENCE, TARGET, progress=kill)

    assert result.photometric_scale == pytest.approx(SCALE, rel=0.02)
    assert worker() != before
    dia.close()
    assert children() == []


def test_a_program_that_cannot_start_says_why(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("JAVA_HOME", "/nowhere")
    with pytest.raises(dia.DiaError, match="did not start: error: JAVA_HOME is /nowhere"):
        dia.inspect(TARGET)
    monkeypatch.setenv("DIA", "/nowhere")
    with pytest.raises(dia.DiaError, match="DIA is /nowhere"):
        dia.inspect(TARGET)
    assert children() == []


SCRIPT = """
import os, signal, dia
from astropy.io import fits

def die(stage, done, total):
    if stage != "starting":
        print(open(f"/proc/self/task/{os.getpid()}/children").read(), *os.listdir(os.environ["TMPDIR"]), flush=True)
        signal.raise_signal(signal.SIGKILL)

dia.inspect("target.fits")
if os.fork() == 0:
    os._exit(dia.inspect("target.fits")["width"])
assert os.waitstatus_to_exitcode(os.wait()[1]) == 160
dia.subtract(fits.getdata("reference.fits"), "target.fits", progress=die)
"""


def test_a_fork_has_its_own_process_and_a_killed_python_leaves_nothing(tmp_path: Path, scratch: Path) -> None:
    environment = {**os.environ, "TMPDIR": str(scratch), "PYTHONPATH": str(CHECKOUT / "python/src")}

    run = subprocess.run([sys.executable, "-c", SCRIPT], cwd=write_pair(tmp_path), env=environment, capture_output=True)

    assert run.returncode == -signal.SIGKILL, run.stderr
    pid, folder = run.stdout.decode().split()
    wait_until(lambda: not is_running(int(pid)))
    assert not (scratch / folder).exists()
