"""Ctrl-C, crashes and the end of Python. Processes are looked up in Linux's /proc."""
import json
import os
import shlex
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest

import slipsolver

EXTERNAL = {"type": "external", "interval": [0, 1], "cells": 2, "levels": [0, 1], "alpha": 0}
pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc")


def hanging(file):
    """A simulator that answers once, then writes the process ids of SLIP and of itself, and hangs."""
    name = shlex.quote(str(file))
    return f"""read x; echo '{{"id":1,"value":7}}'; read x; echo $PPID $$ >{name}~; mv {name}~ {name}; exec sleep 300"""


def wait_until(holds):
    deadline = time.monotonic() + 120
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def processes(file):
    wait_until(file.exists)
    return [int(word) for word in file.read_text().split()]


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


def solve_until(deed, file, **options):
    """Does the deed to SLIP's process id, once the simulator hangs."""
    threading.Thread(target=lambda: deed(processes(file)[0]), daemon=True).start()
    slipsolver.solve(EXTERNAL, objective_command=hanging(file), **options)


def test_ctrl_c_stops_the_solve_and_keeps_its_control_and_the_warm_process(tmp_path):
    earlier = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        solve_until(lambda _: signal.pthread_kill(threading.main_thread().ident, signal.SIGINT), tmp_path / "pids",
                    out=tmp_path / "run")
    signal.signal(signal.SIGINT, earlier)
    server, simulator = processes(tmp_path / "pids")
    assert json.loads((tmp_path / "run/result.json").read_text())["reason"] == "cancelled"
    assert not is_running(simulator)
    assert slipsolver.solve("convolution", cells=8, method="slip").control.shape == (8,)
    assert is_running(server)
    slipsolver.close()
    assert not is_running(server)


def test_a_crash_is_an_error_and_the_next_call_starts_anew(tmp_path):
    with pytest.raises(slipsolver.SlipError, match="exit status -9"):
        solve_until(lambda server: os.kill(server, signal.SIGKILL), tmp_path / "pids")
    assert slipsolver.solve("convolution", cells=8, method="slip").control.shape == (8,)


def test_no_process_outlives_a_killed_python_even_if_a_fork_of_it_does(tmp_path):
    program = f"""
import os, sys, slipsolver
slipsolver.solve("convolution", cells=8, method="slip")
if os.fork() == 0:
    sys.stdin.read()
    os._exit(0)
slipsolver.solve({EXTERNAL!r}, objective_command=sys.argv[1])
"""
    with subprocess.Popen([sys.executable, "-c", program, hanging(tmp_path / "pids")], stdin=subprocess.PIPE,
                          env=os.environ | {"TMPDIR": str(tmp_path)}) as python:
        started = processes(tmp_path / "pids")
        python.kill()
        wait_until(lambda: not any(map(is_running, started)))


def test_a_missing_java_is_named(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(slipsolver.SlipError, match="install Java 17"):
        slipsolver.solve("convolution")


def test_the_command_slip_serves_a_file_of_requests_with_nothing_else_on_stdout():
    requests = [{"id": backend, "args": ["solve", "convolution", "--cells=8", "--method=slip", f"--backend={backend}"]}
                for backend in ("scip", "absent")]
    done = subprocess.run(["slip", "serve"], input="\n".join(map(json.dumps, requests)), capture_output=True, text=True,
                          check=True)
    assert [(answer["id"], answer["exit"]) for answer in map(json.loads, done.stdout.splitlines())] == [
        ("scip", 0), ("absent", 2)]
