"""Writing files so that each is whole: the old one or the new one, whenever the run stops."""

import os
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from pier_ifc.errors import InputError


def write_atomically(contents: Mapping[Path, bytes]) -> None:
    """Nothing is replaced until everything has been written."""
    drafts = {path: path.with_name(f".{path.name}.{os.getpid()}.tmp") for path in contents}
    path = Path()
    try:
        for path, draft in drafts.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            if path.is_dir():
                raise IsADirectoryError(0, "a folder has that name")
            with draft.open("wb") as stream:
                stream.write(contents[path])
                stream.flush()
                os.fsync(stream.fileno())
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        raise InputError(
            f"{path} cannot be written: {error.strerror}. Choose another place with --out."
        ) from error
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()
