"""Points for the part of the way from a baseline to a target that a rate has gone."""

from decimal import Decimal
from fractions import Fraction
from math import floor

from pipeline.arithmetic import plain, rounded
from pipeline.scoring.wording import about, figure


def partial_credit(
    points: Decimal,
    rate: Decimal,
    baseline: Decimal,
    target: Decimal,
    *,
    direction: int,
    share_decimals: int | None = None,
    cut_to_tenths: bool = False,
) -> tuple[Decimal, str]:
    """The points earned, and the arithmetic in words."""
    if (rate - target) * direction >= 0:
        return rounded(points), f"That meets the target, and earns all {plain(points)} points."
    if (rate - baseline) * direction <= 0:
        return rounded(0), f"That is no better than {figure(baseline)}, and earns 0 points."
    exact = Fraction(rate - baseline) / Fraction(target - baseline)
    (gone, start), (whole, origin) = (
        (figure(end), figure(baseline))[::direction] for end in (rate, target)
    )
    words = f"The share achieved is ({gone} - {start}) / ({whole} - {origin}) = {about(exact)}"
    share, factor = exact, "that share"
    if cut_to_tenths:
        share = Fraction(floor(exact * 10), 10)
    elif share_decimals is not None:
        share = Fraction(rounded(exact, share_decimals))
    if share != exact:
        words += f", {'cut' if cut_to_tenths else 'rounded'} to {about(share, 10)}"
    if share != exact or rounded(exact, 4) == exact:
        factor = about(share, 10)
    earned = rounded(share * Fraction(points))
    return earned, f"{words}. Points: {plain(points)} x {factor} = {earned}."
