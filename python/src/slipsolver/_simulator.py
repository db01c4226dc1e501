"""A Python function as the simulator of an `external` problem."""
import json
import shlex
import socket
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy
from numpy.typing import ArrayLike, NDArray

Function = Callable[[NDArray[numpy.float64]], tuple[float, ArrayLike]]

# SLIP starts this, and it passes each line to the process that has the function.
_RELAY = """import socket, sys
link = socket.socket(socket.AF_UNIX)
link.connect(sys.argv[1])
answers = link.makefile()
for request in sys.stdin:
    link.sendall(request.encode())
    print(answers.readline() or sys.exit(), end="", flush=True)
"""
_POLL_SECONDS = 0.02


class Simulator:
    """Listens on a socket file in a folder that only this user can enter."""

    def __init__(self, fun: Function, folder: Path) -> None:
        self._fun = fun
        self._control: object = None
        self._fields: dict[str, Any] = {}
        relay, address = folder / "relay.py", str(folder / "link")
        relay.write_text(_RELAY)
        self.command = "exec " + shlex.join([sys.executable, "-I", "-S", str(relay), address])
        self._listener = socket.create_server(address, family=socket.AF_UNIX)
        self._listener.settimeout(_POLL_SECONDS)

    def close(self) -> None:
        self._listener.close()

    def serve(self, is_over: Callable[[], bool]) -> None:
        """Answers SLIP until it has no more questions. A refused problem never asks."""
        while not is_over():
            try:
                link, _ = self._listener.accept()
            except TimeoutError:
                continue
            link.settimeout(None)
            with link, link.makefile("rb") as requests:
                answer = b""
                while request := _exchange(link, answer, requests.readline):
                    answer = json.dumps(self._answer(json.loads(request))).encode() + b"\n"
            return

    def _answer(self, request: dict[str, Any]) -> dict[str, Any]:
        # SLIP often asks for a control's value, and next for its gradient.
        if request["control"] != self._control:
            self._fields = self._evaluate(numpy.array(request["control"], dtype=float))
            self._control = request["control"]
        gradient = self._fields["gradient"].tolist() if request["gradient"] else None
        return {"id": request["id"], "value": self._fields["value"], "gradient": gradient}

    def _evaluate(self, control: NDArray[numpy.float64]) -> dict[str, Any]:
        returned = self._fun(control)
        if not isinstance(returned, (tuple, list)) or len(returned) != 2:
            raise TypeError(f"fun must return the value and the gradient, but returned {returned!r:.100}")
        value, gradient = float(returned[0]), numpy.array(returned[1], dtype=float)
        if not value > -numpy.inf:
            raise ValueError(f"fun returned the value {value}; return a number, or inf to reject a control")
        if value < numpy.inf and gradient.shape != control.shape:
            raise ValueError(f"fun returned a gradient of shape {gradient.shape} for a control of {control.shape}")
        return {"value": value, "gradient": gradient}


def _exchange(link: socket.socket, answer: bytes, read: Callable[[], bytes]) -> bytes:
    """The next request; none if SLIP has ended the relay, as it does at a time limit."""
    try:
        link.sendall(answer)
        request = read()
    except ConnectionError:
        return b""
    return request if request.endswith(b"\n") else b""
