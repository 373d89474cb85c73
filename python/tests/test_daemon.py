"""``dia daemon``, which shares the package's worker. It takes real processes and signals, so its tests are here."""

import os
import re
import signal
import stat
import subprocess
from collections.abc import Iterator
from pathlib import Path

import pytest
from astropy.io import fits

from conftest import CHECKOUT, is_running, observe, wait_until, write_pair

SUBTRACT = "subtract reference.fits target.fits -o d.fits"

PLUGIN = """
public class Flat implements dia.api.noise.NoiseProvider {
    public String name() { return "flat"; }
    public String description() { return "Does what the file named order says."; }
    public dia.api.noise.NoiseModel create(dia.api.plugin.Options options, dia.api.plugin.Resources resources) {
        java.nio.file.Path order = java.nio.file.Path.of("order");
        try (var in = new java.io.FileInputStream(order.toFile())) {
            int letter = in.read();
            System.err.println("plug-in got " + (char) letter);
            if (letter == 'x') System.exit(42);
            while (letter == 'w' && java.nio.file.Files.exists(order)) Thread.sleep(10);
        } catch (java.io.IOException | InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return (x, y, expected) -> 500;
    }
}
"""


def begin(line: str, folder: Path | None = None, **variables: str) -> "subprocess.Popen[str]":
    return subprocess.Popen(
        [os.environ["DIA"], *line.split()],
        cwd=folder,
        env={**os.environ, **variables},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
    )


def finish(process: "subprocess.Popen[str]") -> tuple[int, str, str]:
    out, err = process.communicate(timeout=120)
    return process.returncode, out, err


def run(line: str, folder: Path | None = None, **variables: str) -> tuple[int, str, str]:
    return finish(begin(line, folder, **variables))


def status(label: str) -> int:
    found = re.search(rf"^{label} +(\d+)", run("daemon status")[1], re.MULTILINE)
    assert found
    return int(found[1])


@pytest.fixture(scope="module", autouse=True)
def _stopped_at_the_end() -> Iterator[None]:
    with pytest.MonkeyPatch.context() as patch:
        # These runs are too short to repay the optimising compiler.
        patch.setenv("DIA_JAVA_OPTS", "-XX:TieredStopAtLevel=1")
        yield
        assert run("daemon stop")[0] == 0


@pytest.fixture
def daemon() -> None:
    assert run("daemon start")[0] == 0


@pytest.fixture(scope="module")
def plugin(tmp_path_factory: pytest.TempPathFactory) -> str:
    """The flags that subtract a pair with it, from a folder beside its own."""
    folder = tmp_path_factory.mktemp("plugin")
    (folder / "Flat.java").write_text(PLUGIN)
    (folder / "META-INF/services").mkdir(parents=True)
    (folder / "META-INF/services/dia.api.noise.NoiseProvider").write_text("Flat")
    subprocess.run(["javac", "-cp", CHECKOUT / "dia-api/target/classes", "Flat.java"], cwd=folder, check=True)
    subprocess.run(["jar", "-cf", "flat.jar", "Flat.class", "META-INF"], cwd=folder, check=True)
    settings = "--set preset=plain --set basis.radius=3 --set degrees.shape=1 --set noise.type=flat"
    return f"{SUBTRACT} --plugins ../{folder.name}/flat.jar {settings}"


def waiting(plugin: str, folder: Path) -> "subprocess.Popen[str]":
    """A command that has reached its plug-in, and stays there until its order is deleted."""
    (write_pair(folder) / "order").write_text("w")
    process = begin(plugin, folder)
    assert process.stderr is not None
    assert "plug-in got w\n" in process.stderr
    return process


def test_commands_behave_as_without_it(tmp_path: Path) -> None:
    lines = [
        "series night/*.fits -o out --quiet",
        "hotpants -inim night/2.fits -tmplim night/0.fits -outim d.fits -ko 0 -nsx 3 -nsy 3 -r 6 -rss 8 -savexy xy",
        "subtract night/0.fits night/1.fits -o d.fits",
        "inspect night/none.fits",
    ]
    seen = []
    for name in "ordinary", "served":
        folder = tmp_path / f"año {name}"
        (folder / "night").mkdir(parents=True)
        for i in range(3):
            fits.writeto(folder / f"night/{i}.fits", observe(i, 3 + i / 3), fits.Header({"MJD-OBS": 60000.0 + i}))
        assert run("daemon start" if name == "served" else "daemon stop")[0] == 0
        said = [run(line, folder) for line in lines]
        files = ["out/frames.csv", "out/reference.fits", "out/differences/1.fits", "xy"]
        seen.append((said, [(folder / file).read_bytes() for file in files]))

    assert seen[0] == seen[1]
    assert [result[0] for result in seen[1][0]] == [0, 0, 2, 1]
    assert status("Commands") == len(lines)


@pytest.mark.usefixtures("daemon")
def test_only_its_owner_can_reach_it(tmp_path_factory: pytest.TempPathFactory) -> None:
    folder = Path(os.environ["XDG_RUNTIME_DIR"]) / "dia"
    assert stat.S_IMODE(folder.stat().st_mode) == 0o700
    assert (folder / "socket").is_socket()

    (shared := tmp_path_factory.mktemp("run") / "dia").mkdir(mode=0o755)
    refused, _, said = run("daemon start", XDG_RUNTIME_DIR=str(shared.parent))
    assert (refused, list(shared.iterdir())) == (2, [])
    assert "you alone" in said


@pytest.mark.usefixtures("daemon")
def test_ctrl_c_stops_one_caller_and_no_other(plugin: str, tmp_path_factory: pytest.TempPathFactory) -> None:
    folders = [tmp_path_factory.mktemp("caller") for _ in range(3)]
    interrupted, killed, patient = (waiting(plugin, folder) for folder in folders)
    assert "3 running" in run("daemon status")[1]

    interrupted.send_signal(signal.SIGINT)
    killed.kill()
    ended, _, said = finish(interrupted)
    finish(killed)
    wait_until(lambda: "1 running" in run("daemon status")[1])
    (folders[2] / "order").unlink()

    assert (ended, said.splitlines()[-1]) == (130, "error: interrupted")
    assert finish(patient)[0] == 0
    assert [(folder / "d.fits").exists() for folder in folders] == [False, False, True]


@pytest.mark.usefixtures("daemon")
def test_a_command_that_ends_the_process_harms_no_other(plugin: str, tmp_path_factory: pytest.TempPathFactory) -> None:
    innocent, guilty = tmp_path_factory.mktemp("caller"), write_pair(tmp_path_factory.mktemp("caller"))
    process = waiting(plugin, innocent)
    (innocent / "order").write_text("g")
    (guilty / "order").write_text("x")

    assert run(plugin, guilty)[0] == 42

    ended, _, said = finish(process)
    assert (ended, (innocent / "d.fits").exists()) == (0, True)
    assert "now runs without it" in said
    before = status("Commands")
    assert run("--version")[0] == 0
    assert status("Commands") == before + 1


@pytest.mark.usefixtures("daemon")
def test_an_outdated_or_dead_one_means_an_ordinary_run() -> None:
    before, relay, worker = status("Commands"), status("Process"), status("Worker")

    assert run("--version", DIA_JAVA_OPTS="-Xmx300m")[::2] == (0, "")
    assert "outdated" in run("daemon status", DIA_JAVA_OPTS="-Xmx300m")[1]
    assert status("Commands") == before

    os.kill(relay, signal.SIGKILL)
    wait_until(lambda: not is_running(worker))
    assert run("--version")[::2] == (0, "")
    assert run("daemon status") == (0, "No daemon is running.\n", "")


def test_it_ends_when_idle() -> None:
    assert run("daemon stop")[0] == 0
    started = re.search(r"process (\d+)", run("daemon start --idle 0.02")[1])

    assert started
    relay = int(started[1])
    wait_until(lambda: not is_running(relay))
    assert not (Path(os.environ["XDG_RUNTIME_DIR"]) / "dia/socket").exists()
