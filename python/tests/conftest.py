import os
import tempfile

import pytest

# The solves are tiny, so compiling them well would take longer than running them.
os.environ["SLIP_JAVA_OPTS"] = "-XX:TieredStopAtLevel=1"
# Nor would an archive of shared classes repay the time to write it.
os.environ["SLIP_CACHE"] = os.devnull


@pytest.fixture(autouse=True)
def no_temporary_file_is_left(monkeypatch, tmp_path):
    """Asking for tmp_path keeps pytest's own folder out of the one that is watched."""
    with tempfile.TemporaryDirectory() as folder:
        monkeypatch.setattr(tempfile, "tempdir", folder)
        yield
        assert os.listdir(folder) == []
