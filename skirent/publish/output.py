"""A folder of results, in which only files that skirent made are ever replaced or deleted.

A ledger in the folder holds the hash of each file as it was written. A file that is not in the
ledger, or has changed since, is the user's.
"""

import hashlib
import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

from skirent.publish.errors import BookError
from skirent.publish.files import replace_files

LEDGER = ".skirent-files.json"


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


@dataclass(frozen=True)
class OutputFolder:
    """Files are named by their paths from ``path``, with forward slashes."""

    path: Path

    def check(self, names: Iterable[str]) -> None:
        """Raise `BookError` if writing these files would overwrite something of the user's."""
        ledger = self._ledger()
        for name in names:
            file = self.path / name
            obstacle = next((p for p in file.parents if p.exists() and not p.is_dir()), None)
            if obstacle:
                raise BookError(f"{obstacle} is a file, not a folder: choose another --out")
            if (file.exists() or file.is_symlink()) and not self._is_ours(name, ledger):
                whose = (
                    "has changed since skirent made it" if name in ledger else "is not skirent's"
                )
                raise BookError(
                    f"{file} {whose}, so nothing was written: move it, or choose another --out"
                )

    def write(self, contents: Mapping[str, bytes], *, remove_stale: bool = False) -> None:
        """Write all the files or none. ``remove_stale`` deletes what else skirent made here."""
        # A file that already holds these very bytes has nothing to lose, whoever made it.
        digests = {name: _digest(content) for name, content in contents.items()}
        self.check(name for name in contents if not self._is_ours(name, digests))
        ledger = self._ledger()
        stale = [name for name in ledger if remove_stale and name not in contents]
        files = {self.path / name: content for name, content in contents.items()}
        replace_files(files | self._ledger_with(contents))
        for name in stale:
            if self._is_ours(name, ledger):
                (self.path / name).unlink()

    def adopt(self, names: Iterable[str]) -> None:
        """Record files that skirent's build has just written here by other means."""
        replace_files(self._ledger_with({name: (self.path / name).read_bytes() for name in names}))

    def files(self) -> list[str]:
        """Return every file in the folder but the ledger."""
        found = (p.relative_to(self.path).as_posix() for p in self.path.rglob("*") if p.is_file())
        return sorted(name for name in found if name != LEDGER)

    def _is_ours(self, name: str, ledger: Mapping[str, str]) -> bool:
        file = self.path / name
        return (
            file.is_file()
            and not file.is_symlink()
            and file.resolve().is_relative_to(self.path.resolve())
            and ledger.get(name) == _digest(file.read_bytes())
        )

    def _ledger(self) -> dict[str, str]:
        try:
            return dict(json.loads((self.path / LEDGER).read_bytes()))
        except (FileNotFoundError, NotADirectoryError):
            return {}
        except (ValueError, TypeError) as error:
            raise BookError(
                f"{self.path / LEDGER} is damaged: remove it, or choose another --out"
            ) from error

    def _ledger_with(self, contents: Mapping[str, bytes]) -> dict[Path, bytes]:
        kept = {name: old for name, old in self._ledger().items() if (self.path / name).exists()}
        ledger = kept | {name: _digest(content) for name, content in contents.items()}
        return {self.path / LEDGER: json.dumps(ledger, indent=1, sort_keys=True).encode()}
