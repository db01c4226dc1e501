"""The warm processes of `slip serve`: one, or one for each call that runs at the same time."""
import atexit
import collections
import contextlib
import itertools
import json
import logging
import os
import queue
import subprocess
import threading
from collections.abc import Callable
from typing import IO, Any

import slipsolver_java

Answer = dict[str, Any]
# Work for the calling thread while a request is open. It gets a test of whether the answer is there.
Meanwhile = Callable[[Callable[[], bool]], None]

_LOG = logging.getLogger("slipsolver")
# As long as the command waits for a solve after Ctrl-C.
_GRACE_SECONDS = 10
_LINES_KEPT = 10


class SlipError(RuntimeError):
    """A failure that is not the input's fault, or SLIP does not start."""


class _Server:
    def __init__(self) -> None:
        self.folder = os.getcwd()
        self._ids = itertools.count(1)
        self._answers: queue.SimpleQueue[Answer | None] = queue.SimpleQueue()
        self._said: collections.deque[str] = collections.deque(maxlen=_LINES_KEPT)
        command = [os.environ["SLIP"]] if os.environ.get("SLIP") else slipsolver_java.command()
        try:
            # In a session of its own it misses the terminal's Ctrl-C, which would end it and not only the solve.
            self.process = subprocess.Popen([*command, "serve", "--cancel-at-end"], bufsize=0, stdin=subprocess.PIPE,
                                            stdout=subprocess.PIPE, stderr=subprocess.PIPE, start_new_session=True)
        except OSError as error:
            raise SlipError(f"cannot start {command[-1]}: {error}") from error
        assert self.process.stdin and self.process.stdout and self.process.stderr
        self.requests = self.process.stdin
        self._readers = [threading.Thread(target=self._read, args=[stream], name="slipsolver", daemon=True)
                         for stream in (self.process.stdout, self.process.stderr)]
        for reader in self._readers:
            reader.start()

    def ask(self, words: list[str], meanwhile: Meanwhile | None) -> Answer:
        number = next(self._ids)
        try:
            self._send({"id": number, "args": words})
            if meanwhile:
                meanwhile(lambda: not self._answers.empty())
            answer = self._answers.get()
        except BaseException:
            self._cancel(number)
            raise
        if answer is None:
            self.close()
            raise SlipError("\n".join([f"SLIP ended with exit status {self.process.returncode}", *self._said]))
        return answer

    def close(self, patience: float = _GRACE_SECONDS) -> None:
        try:
            self.requests.close()
            with contextlib.suppress(subprocess.TimeoutExpired):
                self.process.wait(patience)
        finally:
            self.process.kill()
            self.process.wait()
            _running.discard(self)
        for reader in self._readers:
            reader.join(1)

    def _cancel(self, number: int) -> None:
        """Waits until the request has stopped. If it does not, or at a second Ctrl-C, kills the process."""
        stopped = False
        try:
            self._send({"id": -number, "cancel": number})
            with contextlib.suppress(queue.Empty):
                while not stopped and (answer := self._answers.get(timeout=_GRACE_SECONDS)):
                    stopped = answer["id"] == -number
        finally:
            if not stopped:
                self.close(patience=0)

    def _send(self, request: dict[str, Any]) -> None:
        line = json.dumps(request).encode() + b"\n"
        # If the process is gone, the reader of its answers will say so.
        with contextlib.suppress(OSError, ValueError):
            while line:
                line = line[self.requests.write(line):]

    def _read(self, stream: IO[bytes]) -> None:
        try:
            with stream, open(stream.fileno(), encoding="utf-8", errors="replace", closefd=False) as lines:
                for line in lines:
                    if stream is self.process.stdout and line.startswith('{"id":') and line.endswith("}\n"):
                        self._answers.put(json.loads(line))
                    else:
                        self._said.append(line.rstrip())
                        _LOG.info("%s", line.rstrip())
        finally:
            if stream is self.process.stdout:
                self._answers.put(None)


_running: set[_Server] = set()
_idle: list[_Server] = []


def ask(words: list[str], meanwhile: Meanwhile | None) -> Answer:
    """Runs a command in the current folder. Any exception, such as Ctrl-C's, cancels it."""
    server = _take()
    try:
        return server.ask(words, meanwhile)
    finally:
        if server in _running:
            _idle.append(server)


def close() -> None:
    """Ends SLIP's processes, as the end of Python does. A later call starts a new one."""
    _idle.clear()
    for server in list(_running):
        server.close()


def _take() -> _Server:
    with contextlib.suppress(IndexError):
        while server := _idle.pop():
            if server.process.poll() is None and server.folder == os.getcwd():
                return server
            server.close()
    server = _Server()
    _running.add(server)
    return server


def _disown() -> None:
    """A forked child starts its own process, and must not hold the input of its parent's open."""
    for server in _running:
        server.requests.close()
    _running.clear()
    _idle.clear()


atexit.register(close)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_disown)
