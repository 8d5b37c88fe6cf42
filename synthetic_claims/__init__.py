"""Invented claims and eligibility whose quality results are known in advance."""

from synthetic_claims.generator import PROGRAMS, generate

__all__ = ["PROGRAMS", "generate"]
