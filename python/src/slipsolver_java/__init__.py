"""SLIP's jars and the command `slip`. They stand apart from slipsolver, so that the command need not load pandas."""
import os
import sys
from pathlib import Path


def command() -> list[str]:
    """The words that start the SLIP of this wheel, or of the checkout in which this file lies."""
    home = Path(__file__).parent
    if not (home / "lib").is_dir():
        return ["/bin/sh", str(home.parents[2] / "slip")]
    return [str(home / "bin/slip.cmd")] if os.name == "nt" else ["/bin/sh", str(home / "bin/slip")]


def main() -> None:
    words = command() + sys.argv[1:]
    if os.name == "nt":
        import subprocess
        sys.exit(subprocess.call(words))
    os.execv(words[0], words)
