"""Puts the jars and their start scripts into the wheel. Maven builds them, unless SLIP_JARS names their folder."""
import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path
from xml.etree import ElementTree

from setuptools import setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parent.parent
if not (ROOT / "pom.xml").is_file():
    sys.exit("slipsolver is built in a whole checkout of SLIP: run pip wheel --no-deps ./python there")


def jars() -> Path:
    if os.environ.get("SLIP_JARS"):
        return Path(os.environ["SLIP_JARS"])
    maven = shutil.which("mvn")
    if maven is None:
        sys.exit("building slipsolver needs a JDK and Maven 3.8 or later (mvn) on the PATH; a wheel needs only Java")
    target = ROOT / "slip-cli/target"
    # Jars of an earlier build would stay, and ./slip must not take the emptied folder for a build.
    (target / "built").unlink(missing_ok=True)
    shutil.rmtree(target / "lib", ignore_errors=True)
    subprocess.run([maven, "-B", "-q", "-Dquick", "-Dmaven.test.skip", "package"], cwd=ROOT, check=True)
    (target / "built").touch()
    return target / "lib"


class BuildWithJars(build_py):
    def run(self) -> None:
        shutil.rmtree(self.build_lib, ignore_errors=True)
        super().run()
        home = Path(self.build_lib, "slipsolver_java")
        shutil.copytree(jars(), home / "lib", ignore=shutil.ignore_patterns("jspecify-*", "*-sources.jar"))
        (home / "bin").mkdir()
        shutil.copy(ROOT / "slip", home / "bin")
        shutil.copy(ROOT / "slip-cli/src/assembly/slip.cmd", home / "bin")
        shutil.copy(ROOT / "THIRD-PARTY.md", home)


setup(
    version=ElementTree.parse(ROOT / "pom.xml").findtext("{*}version"),
    cmdclass={"build_py": BuildWithJars},
    # The jars hold this platform's native libraries, and are compressed already.
    options={"bdist_wheel": {"plat_name": sysconfig.get_platform(), "compression": "stored"}},
)
