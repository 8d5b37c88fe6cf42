"""One spelling for each plan and product, however a file writes it."""

import re
from collections.abc import Iterable

PLANS = {
    "Blue Plus": (),
    "First Plan": (),
    "HealthPartners": ("HP",),
    "Hennepin Health": (),
    "Itasca Medical Care": ("IMCare", "IMC"),
    "Medica": (),
    "Metropolitan Health Plan": ("MHP",),
    "PrimeWest Health": ("PrimeWest", "PW"),
    "South Country Health Alliance": ("SCHA", "South Country"),
    "UCare": (),
}
PRODUCT_SHORT_NAMES = {"mncare": "minnesotacare", "mscplus": "msc+", "feeforservice": "ffs"}


def fold(name: str) -> str:
    """A name without case, spacing or punctuation. `+` tells MSC+ from MSC, and `*` is any."""
    return re.sub(r"[^\w+*]|_", "", name.casefold()) or name


def fold_product(name: str) -> str:
    return PRODUCT_SHORT_NAMES.get(fold(name), fold(name))


def spellings(names: Iterable[str], *, published_plans: bool) -> dict[str, str]:
    """Map each name to the one it is reported under.

    A published plan takes its published spelling. Other names that fold together take one of
    their own, chosen without regard to row order, with mixed case preferred.
    """
    distinct = set(names)
    ordered = sorted(distinct, key=lambda name: (name.isupper(), name.islower(), len(name), name))
    chosen = {fold(name): name for name in reversed(ordered)}
    if published_plans:
        chosen |= {fold(name): plan for plan, short in PLANS.items() for name in (plan, *short)}
    return {name: chosen[fold(name)] for name in distinct}
