"""The package's own exceptions, and its warning."""

import warnings
from collections.abc import Iterable


class DoubtWarning(UserWarning):
    """The result may be for another list than you meant, or may prove less than you asked."""


class NoPlanError(Exception):
    """A limit stopped the search before it found a plan. `reasons` says for which materials."""

    def __init__(self, reasons: list[str]) -> None:
        super().__init__(reasons)
        self.reasons = reasons

    def __str__(self) -> str:
        return "\n".join(self.reasons)


class InfeasibleError(NoPlanError):
    """It is proven that no plan exists. `reasons` says what is short."""


class CertificateError(ValueError):
    """A claim of a certificate is false, or could not be checked within the limits."""


def warn(doubts: Iterable[str]) -> None:
    """Warns at the line that called the package's function."""
    for doubt in doubts:
        warnings.warn(doubt, DoubtWarning, stacklevel=3)
