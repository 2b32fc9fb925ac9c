"""Start kernels in this Python, and stop them all at once when a run is abandoned."""

import os
import tempfile
import threading
from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import zmq
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager
from jupyter_core.utils import ensure_event_loop

ENVIRONMENT = {
    # Chapters run side by side, so threads inside each would only fight for the same cores.
    **dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1"),
    "MPLBACKEND": "module://matplotlib_inline.backend_inline",
    "PYDEVD_DISABLE_FILE_VALIDATION": "1",  # or an older ipykernel warns at each start
}
LONGEST_SOCKET_FOLDER = 80  # a Unix socket's whole path must fit in about 100 bytes


def _private_transport(folder: Path) -> dict[str, str]:
    """Return a kernel's settings for a Unix socket, or else for encrypted TCP, or else none."""
    if os.name == "posix" and len(bytes(folder)) <= LONGEST_SOCKET_FOLDER:
        return {"transport": "ipc", "ip": str(folder / "ipc")}
    can_encrypt = zmq.has("curve") and hasattr(KernelManager, "transport_encryption")
    return {"transport_encryption": "auto"} if can_encrypt else {}


class _Kernel(KernelManager):
    """A kernel of the running Python, whatever kernels the user has registered."""

    def __init__(self, folder: Path, transport: dict[str, str]) -> None:
        super().__init__(
            kernel_name="python3",
            kernel_spec_manager=KernelSpecManager(kernel_dirs=[]),
            client_class="jupyter_client.asynchronous.AsyncKernelClient",
            connection_file=str(folder / "kernel.json"),
            **transport,
        )
        self._clients: list[Any] = []

    def client(self, **options: Any) -> Any:
        self._clients.append(super().client(**options))
        return self._clients[-1]

    def close(self) -> None:
        for client in self._clients:
            client.stop_channels()
        if self.has_kernel:
            self.shutdown_kernel(now=True)


class Kernels:
    """The kernels of one run. Any thread may start one, or stop them all."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._processes: list[Any] = []
        self._stopped = False

    @contextmanager
    def start(self, place: Path | None = None) -> Iterator[KernelManager]:
        """Yield a fresh kernel in ``place`` or an empty folder, with no IPython profile."""
        with tempfile.TemporaryDirectory(prefix="skirent-", ignore_cleanup_errors=True) as name:
            folder = Path(name)
            (folder / "work").mkdir()
            ensure_event_loop(prefer_selector_loop=True)  # zmq cannot use Windows' default loop
            transport = _private_transport(folder)
            kernel = _Kernel(folder, transport)
            try:
                with self._lock:
                    if self._stopped:
                        raise CancelledError
                    # A kernel on plain TCP warns of it. Only the first need do so.
                    quiet = ["--log-level=ERROR"] if self._processes and not transport else []
                    kernel.start_kernel(
                        cwd=str(place or folder / "work"),
                        env=os.environ | ENVIRONMENT | {"IPYTHONDIR": name},
                        extra_arguments=["--HistoryManager.enabled=False", *quiet],
                    )
                    self._processes.append(kernel.provisioner.process)  # type: ignore[union-attr]
                yield kernel
            finally:
                kernel.close()

    def stop(self) -> None:
        """Kill the running kernels, and refuse to start more."""
        with self._lock:
            self._stopped = True
            for process in self._processes:
                process.kill()
