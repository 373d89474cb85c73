"""The dia program that a wheel carries: this package's folder is laid out as a release.

It is apart from the package ``dia`` so that the command starts without loading NumPy and astropy.
"""

import os
import subprocess
import sys
from pathlib import Path

BIN = Path(__file__).resolve().parent / "bin"


def command() -> list[str]:
    """The words that start it; none if this package was not installed from a wheel."""
    if not BIN.is_dir():
        return []
    return [str(BIN / "dia.cmd")] if os.name == "nt" else ["/bin/sh", str(BIN / "dia")]


def main() -> int:
    """The command ``dia``."""
    words = [*command(), *sys.argv[1:]]
    if os.name != "nt":
        os.execv(words[0], words)
    return subprocess.call(words)
