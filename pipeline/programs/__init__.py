"""Programs are data: the model of a program file, the shipped files, the published tables."""

from pipeline.programs.loader import load_program, shipped_programs
from pipeline.programs.model import Contract, Measure, Program

__all__ = ["Contract", "Measure", "Program", "load_program", "shipped_programs"]
