"""Checks a certificate, without trusting the solver that wrote it."""

import os
from dataclasses import dataclass, field
from pathlib import Path

from . import _native
from ._errors import CertificateError

_MOST_BYTES = 64 << 20


@dataclass(frozen=True)
class Checked:
    """A certificate whose claims all hold. `print` shows what was checked, and the argument."""

    optimal: bool
    """Whether it proves its plan to be the best."""
    infeasible: bool
    """Whether it proves that no plan exists."""
    account: str = field(repr=False)

    def __str__(self) -> str:
        return self.account


def check(certificate: str | bytes | os.PathLike[str]) -> Checked:
    """Checks a certificate, which is given as its JSON or as a path.

    Raises `CertificateError` if a claim is false or cannot be checked within the limits, and
    `ValueError` if it is no certificate.
    """
    if isinstance(certificate, str) and certificate.lstrip().startswith("{"):
        certificate = certificate.encode()
    elif not isinstance(certificate, bytes):
        with Path(certificate).open("rb") as file:
            certificate = file.read(_MOST_BYTES + 1)
    kind, text = _native.check(certificate)
    if kind in ("malformed", "unproven"):
        raise (ValueError if kind == "malformed" else CertificateError)(text)
    return Checked(kind == "optimal", kind == "infeasible", text)
