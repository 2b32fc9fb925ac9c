"""Print a release's record. Copy this folder into a checkout of the release, and there run

python -m tests.released.record > COMMIT.json
"""

import json
import tomllib
from pathlib import Path

from tests.released import inputs, interface

if __name__ == "__main__":
    names = interface.public_names()
    record = {
        "version": tomllib.loads(Path("pyproject.toml").read_text("utf-8"))["project"]["version"],
        "names": {name: interface.describe(interface.find(name)) for name in names},
        "modules": interface.modules(),
        "flags": interface.flags(),
        "short flags": interface.short_flags(),
        "json keys": inputs.json_keys(),
        "parameters": interface.parameters(),
        "files": inputs.files_read_rightly(),
        "ranges": inputs.edges_that_run(inputs.EDGES),
    }
    print(json.dumps(record, indent=1))
