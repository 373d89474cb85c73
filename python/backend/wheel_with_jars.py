"""The build backend (PEP 517): a wheel of the Python sources, with the jars and launchers of this checkout.

It has the checkout's launcher build the jars, which takes a JDK and Maven, and needs no other Python package.
"""

import base64
import hashlib
import stat
import subprocess
import sys
import zipfile
from pathlib import Path

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

PROJECT = Path(__file__).resolve().parent.parent
CHECKOUT = PROJECT.parent


class UnsupportedOperation(Exception):
    """Tells a front end to build the wheel directly."""


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise UnsupportedOperation("the wheel is built from a whole checkout; there is no source distribution")


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    said = subprocess.run(["sh", CHECKOUT / "dia", "--version"], check=True, stdout=subprocess.PIPE, text=True)
    version = said.stdout.split()[-1]
    info = f"dia-{version}.dist-info"
    contents = {name: _content(file) for name, file in _files().items()}
    contents |= {f"{info}/{name}": text.encode() for name, text in _metadata(version).items()}
    record = "".join(f"{name},sha256={_digest(content)},{len(content)}\n" for name, content in contents.items())
    contents[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()
    wheel = Path(wheel_directory) / f"dia-{version}-py3-none-any.whl"
    with zipfile.ZipFile(wheel, "w") as archive:
        for name, content in contents.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (stat.S_IFREG | (0o755 if "/bin/" in name else 0o644)) << 16
            archive.writestr(entry, content, zipfile.ZIP_STORED if name.endswith(".jar") else zipfile.ZIP_DEFLATED)
    return wheel.name


def _files() -> dict[str, Path]:
    """The files by their names in the wheel, in which dia_program is laid out as a release."""
    sources = PROJECT / "src"
    release = CHECKOUT / "dia-cli/src/main/archive"
    builds = CHECKOUT / "target/launcher"
    jars = builds / (builds / "current").read_text().strip()
    files = {
        file.relative_to(sources).as_posix(): file for kind in ("*.py", "py.typed") for file in sources.rglob(kind)
    }
    files |= {f"dia_program/{file.relative_to(release).as_posix()}": file for file in release.glob("*/*")}
    files |= {f"dia_program/lib/{jar.name}": jar for jar in jars.glob("*.jar")}
    return dict(sorted(files.items()))


def _content(file: Path) -> bytes:
    return file.read_bytes().replace(b"\n", b"\r\n") if file.suffix == ".cmd" else file.read_bytes()


def _metadata(version: str) -> dict[str, str]:
    project = tomllib.loads((PROJECT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    return {
        "METADATA": f"Metadata-Version: 2.1\nName: {project['name']}\nVersion: {version}\n"
        f"Summary: {project['description']}\nRequires-Python: {project['requires-python']}\n"
        + "".join(f"Requires-Dist: {dependency}\n" for dependency in project["dependencies"]),
        "WHEEL": "Wheel-Version: 1.0\nGenerator: dia\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        "entry_points.txt": "[console_scripts]\n"
        + "".join(f"{name} = {function}\n" for name, function in project["scripts"].items()),
    }


def _digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
