"""Start kernels in this Python, and stop them all at once when a run is abandoned."""

import os
import tempfile
import threading
from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager

# Chapters run side by side, so threads inside each would only fight for the same cores.
ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
INLINE_FIGURES = {"MPLBACKEND": "module://matplotlib_inline.backend_inline"}
QUIET_DEBUGGER = {
    "PYDEVD_DISABLE_FILE_VALIDATION": "1"
}  # or an older ipykernel warns at each start
LONGEST_SOCKET_FOLDER = 80  # a Unix socket's whole path must fit in about 100 bytes


class _Kernel(KernelManager):
    """A kernel of the running Python, whatever kernels the user has registered."""

    def __init__(self, folder: Path) -> None:
        sockets = os.name == "posix" and len(bytes(folder)) <= LONGEST_SOCKET_FOLDER
        super().__init__(
            kernel_name="python3",
            kernel_spec_manager=KernelSpecManager(kernel_dirs=[]),
            client_class="jupyter_client.asynchronous.AsyncKernelClient",
            connection_file=str(folder / "kernel.json"),
            **({"transport": "ipc", "ip": str(folder / "ipc")} if sockets else {}),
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
        """A fresh kernel in ``place`` or an empty folder, without IPython's start-up files."""
        with tempfile.TemporaryDirectory(prefix="skirent-", ignore_cleanup_errors=True) as name:
            folder = Path(name)
            (folder / "work").mkdir()
            environment = os.environ | ONE_THREAD | INLINE_FIGURES | QUIET_DEBUGGER
            environment["IPYTHONDIR"] = name
            kernel = _Kernel(folder)
            try:
                with self._lock:
                    if self._stopped:
                        raise CancelledError
                    kernel.start_kernel(
                        cwd=str(place or folder / "work"),
                        env=environment,
                        extra_arguments=["--HistoryManager.enabled=False"],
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
