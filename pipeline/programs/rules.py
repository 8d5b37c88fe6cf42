"""The settings of each scoring method, as a program file gives them."""

from decimal import Decimal
from typing import Annotated, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field

Amount = Annotated[Decimal, Field(ge=0)]
Positive = Annotated[Decimal, Field(gt=0)]
Percent = Annotated[Decimal, Field(ge=0, le=100)]
Share = Annotated[Decimal, Field(gt=0, le=1)]
Decimals = Annotated[int, Field(ge=0, le=10)]
Count = Annotated[int, Field(ge=0)]
# YAML reads a bare yes or no as true or false.
Word = Annotated[
    str, BeforeValidator(lambda word: ("no", "yes")[word] if isinstance(word, bool) else word)
]

# The first value of each reading is its default.
READINGS = {
    "reference": ("baseline", "current"),
    "closed_gap": ("redistribute", "reward"),
    "small_population": ("measure", "group"),
    "perfect_group": ("group", "measure"),
    "overall_drop": ("allowed", "forfeits"),
    "own_target": ("achievement", "always"),
    "share": ("exact", "tenths"),
    "poor_control": ("members_moved", "members_controlled"),
}
READINGS_BY_METHOD = {
    "equity": (
        "reference",
        "closed_gap",
        "small_population",
        "perfect_group",
        "overall_drop",
        "own_target",
    ),
    "reduction": ("share",),
    "fall_in_rate": ("poor_control",),
}


class Section(BaseModel):
    """A part of a program file. An unknown key is a mistake, never ignored."""

    model_config = ConfigDict(extra="forbid", frozen=True)


class GapToGoal(Section):
    method: Literal["gap_to_goal"]
    points: Amount
    goal: Percent = Decimal(80)
    step: Share = Decimal("0.10")
    hold_at: Percent = Decimal(75)
    share_decimals: Decimals | None = None
    full_points_up_to: Count = 0


class FixedTarget(Section):
    method: Literal["fixed_target"]
    points: Amount
    change: Positive
    share_decimals: Decimals | None = None


class Equity(Section):
    method: Literal["equity"]
    points: Amount
    change: Positive
    share_decimals: Decimals | None = None
    small_below: Count = 30
    has_own_section: bool = False


class Threshold(Section):
    method: Literal["threshold"]
    points: Amount
    target: Amount
    small_target: Amount | None = None
    small_below: Count = 0
    rate_decimals: Decimals = 2


class Reduction(Section):
    method: Literal["reduction"]
    points: Amount
    yearly: Share
    final: Share = Decimal("0.25")
    dropped_below: Count = 0


class Attested(Section):
    """All or nothing. Each item must be one of `accept`, or reach its count in `at_least`."""

    method: Literal["attested"]
    points: Amount
    accept: list[Word] = Field(default=["yes"])
    at_least: dict[str, Count] = Field(default={})


class Meetings(Section):
    method: Literal["meetings"]
    points: Amount
    held: str
    most: Count
    points_each: dict[str, Amount]


class Element(Section):
    """A withhold element, whose worth changes by year and, rarely, by plan."""

    method: Literal["element"]
    points_by_year: dict[int, Amount]
    points_by_plan: dict[int, dict[str, Amount]] = Field(default={})
    partial: bool = False


class Tiers(Section):
    """`by_rise` and `by_percentile` map a threshold to the share of the points that it pays."""

    method: Literal["tiers"]
    points: Amount
    by_rise: dict[Decimal, Amount]
    by_percentile: dict[Percent, Amount] = Field(default={})

    @property
    def top_share(self) -> Decimal:
        """It may be over 1."""
        return max((*self.by_rise.values(), *self.by_percentile.values()), default=Decimal(0))


class Condition(Section):
    organization: str
    item: str


class NetworkPercentile(Section):
    method: Literal["network_percentile"]
    price: Amount
    price_by_product: dict[str, Amount] = Field(default={})
    percentile: Percent = Decimal(60)
    step: Share = Decimal("0.2")
    only_if: Condition | None = None


class FlatPrice(Section):
    """`extras` maps an attested count to its price."""

    method: Literal["flat_price"]
    price: Amount
    extras: dict[str, Amount] = Field(default={})


class FallInRate(Section):
    method: Literal["fall_in_rate"]
    price: Amount


class AddedServices(Section):
    method: Literal["added_services"]
    price: Amount


class Requests(Section):
    method: Literal["requests"]
    price: Amount
    most_per_patient: Amount


class Unscored(Section):
    """A measure that is computed and shown, but earns nothing."""

    method: Literal["unscored"]


Rule = Annotated[
    GapToGoal
    | FixedTarget
    | Equity
    | Threshold
    | Reduction
    | Attested
    | Meetings
    | Element
    | Tiers
    | NetworkPercentile
    | FlatPrice
    | FallInRate
    | AddedServices
    | Requests
    | Unscored,
    Field(discriminator="method"),
]
WITHOUT_RATES = (Attested, Meetings, Element, Requests)
WITHOUT_POINTS = (NetworkPercentile, FlatPrice, FallInRate, AddedServices, Requests, Unscored)


SUPPLEMENTAL = "supplemental"


class Supplement(Section):
    """Points for having `measures` measures at or above a percentile."""

    percentile: Percent
    measures: Count
    points: Amount
