"""Writes a file as the command does."""

import os
from pathlib import Path

from . import _native


def write(path: str | os.PathLike[str], content: bytes | None, inputs: list[str], is_stock: bool = False) -> None:
    """Replaces the file whole, unless it is one of `inputs`. Without `content`, it only checks that it could."""
    # An absolute path cannot be `-`, which the command's writer takes for standard output.
    _native.write(str(Path(path).absolute()), inputs, content, is_stock)
