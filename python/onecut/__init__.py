"""One-dimensional cutting stock and bin packing, solved to a proven optimum.

>>> import onecut
>>> onecut.pack([6, 5, 4, 3, 2], 10).bins
[[0, 2], [1, 3, 4]]
>>> onecut.solve([(2, 13), (4, 9), (5, 5)], stock=[11, "10:5", "7:5"]).cost
87
"""

from ._certificates import Checked, check
from ._errors import CertificateError, DoubtWarning, InfeasibleError, NoPlanError
from ._jobs import Model, Progress, model, read, solve
from ._native import __version__
from ._packing import PackedCounts, Packing, pack, pack_counts
from ._plan import Pattern, Pieces, Plan

__all__ = [
    "CertificateError",
    "Checked",
    "DoubtWarning",
    "InfeasibleError",
    "Model",
    "NoPlanError",
    "PackedCounts",
    "Packing",
    "Pattern",
    "Pieces",
    "Plan",
    "Progress",
    "__version__",
    "check",
    "model",
    "pack",
    "pack_counts",
    "read",
    "solve",
]
