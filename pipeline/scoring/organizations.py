"""Match an organization between rates, facts and published tables, however each spells it."""

from collections.abc import Iterable
from functools import lru_cache

from pipeline.programs import Program
from pipeline.programs.names import fold, spellings


def reported_as(program: Program, names: Iterable[str]) -> dict[str, str]:
    """Each name's spelling in the output. Plans have short names; care systems have none."""
    return spellings(names, published_plans=program.organization == "plan")


def identity(program: Program, name: str) -> str:
    """The same text for every spelling of one organization."""
    return _identity(name, program.organization == "plan")


@lru_cache(maxsize=4096)
def _identity(name: str, is_plan: bool) -> str:
    return fold(spellings([name], published_plans=is_plan)[name])
