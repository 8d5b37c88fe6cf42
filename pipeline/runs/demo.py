"""Synthetic input for trying a program out."""

from pathlib import Path

from pipeline.errors import InputError
from pipeline.programs import Program


def generator_of(program: Program) -> str:
    """A user's program borrows the data of the shipped program that it extends."""
    from synthetic_claims import PROGRAMS

    for name in (program.name, program.published):
        if name in PROGRAMS:
            return name
    raise InputError(
        f"There is no generator for {program.name}. Write data with `withhold synth` for one of "
        f"{', '.join(PROGRAMS)}, and give it to `withhold run`."
    )


def write_demo_data(program: Program, folder: Path) -> None:
    from synthetic_claims import PROGRAMS, generate

    name = generator_of(program)
    generate(name, folder, scale=PROGRAMS[name].demo_scale)
