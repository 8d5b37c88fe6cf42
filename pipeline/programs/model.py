"""What a program file holds. docs/programs.md describes every key."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from pipeline.programs.catalog import Value, catalog
from pipeline.programs.rules import (
    READINGS,
    READINGS_BY_METHOD,
    WITHOUT_POINTS,
    WITHOUT_RATES,
    Amount,
    Count,
    Element,
    Equity,
    Percent,
    Rule,
    Section,
    Supplement,
)

FIRST_YEAR, LAST_YEAR = 1990, 2100
Year = Annotated[int, Field(ge=FIRST_YEAR, le=LAST_YEAR)]


def _in_order(pair: tuple[int, int]) -> tuple[int, int]:
    if pair[0] > pair[1]:
        raise ValueError("give the lower number first")
    return pair


def _month_and_day(text: str) -> str:
    try:
        date.fromisoformat(f"2001-{text}")
    except ValueError:
        raise ValueError("give a month and day, such as '05-31'") from None
    return text


class Population(Section):
    """Who is measured. Every measure model takes these."""

    ages: Annotated[tuple[Count, Count], AfterValidator(_in_order)] = (0, 150)
    age_on: Literal["year_end", "event"] = "year_end"
    sex: Literal["any", "female", "male"] = "any"
    enrollment: Literal["continuous", "months", "any"] = "continuous"
    allowed_gap_days: Count = 45
    needs_year_end: bool = True
    least_months: Annotated[int, Field(ge=1, le=12)] = 11
    exclude_hospice: bool = False
    exclude_death: bool = False
    count_denied_claims: bool = True


class Measure(Section):
    title: str = ""
    model: str | None = None
    population: Population = Population()
    parameters: dict[str, Value] = Field(default={})
    scoring: Rule
    baseline_year: Year | None = None
    baseline_years_back: Annotated[int, Field(ge=1, le=20)] | None = None
    years: Annotated[tuple[Year, Year], AfterValidator(_in_order)] = (FIRST_YEAR, LAST_YEAR)
    lower_is_better: bool = False
    rate_per: Literal[100, 1000] = 100

    @property
    def per(self) -> int:
        """100 for a percentage, 1000 for a rate per 1,000 member months."""
        return catalog()[self.model].per if self.model else self.rate_per

    @property
    def has_rates(self) -> bool:
        return not isinstance(self.scoring, WITHOUT_RATES)

    @property
    def offers_points(self) -> bool:
        return not isinstance(self.scoring, WITHOUT_POINTS)

    def applies_in(self, year: int) -> bool:
        if isinstance(self.scoring, Element):
            return year in self.scoring.points_by_year
        return self.years[0] <= year <= self.years[1]


class Contract(Section):
    title: str = ""
    products: list[str] = Field(default=[])
    measures: dict[str, Measure]
    withhold_percent: Percent | None = None
    loss_cap_percent: Percent | None = None


class Baseline(Section):
    contract: str
    organization: str
    measure: str
    year: Year
    stratum: str = "overall"
    numerator: Count | None = None
    denominator: Count | None = None
    rate: Amount | None = None


class Reference(Section):
    contract: str
    measure: str
    year: Year
    rate: Amount


class Program(Section):
    name: Annotated[str, Field(pattern=r"^\w[\w .-]*$")]
    title: str = ""
    year: Year
    baseline_years_back: Annotated[int, Field(ge=1, le=20)] = 1
    cut_off: Annotated[str, AfterValidator(_month_and_day)] = "05-31"
    organization: Literal["plan", "care_system"] = "plan"
    stratified: bool = False
    population: Population = Population()
    code_lists: dict[str, list[str]] = Field(default={})
    withhold_percent: Percent | None = None
    loss_cap_percent: Percent | None = None
    points_are: Literal["shares_of_withhold", "percent_of_capitation"] = "shares_of_withhold"
    supplements: list[Supplement] = Field(default=[])
    readings: dict[str, str] = Field(default={})
    published: str | None = None
    baselines: list[Baseline] = Field(default=[])
    references: list[Reference] = Field(default=[])
    notice: str = ""
    assumptions: list[str] = Field(default=[])
    left_out: list[str] = Field(default=[])
    contracts: Annotated[dict[str, Contract], Field(min_length=1)]

    def measures(self, year: int | None = None) -> Iterator[tuple[str, str, Measure]]:
        """Contract id, measure id and measure, for one year or for all."""
        for contract_id, contract in self.contracts.items():
            for measure_id, measure in contract.measures.items():
                if year is None or measure.applies_in(year):
                    yield contract_id, measure_id, measure

    def measure(self, contract: str, measure: str) -> Measure:
        return self.contracts[contract].measures[measure]

    def baseline_year(self, measure: Measure, year: int) -> int:
        years_back = measure.baseline_years_back or self.baseline_years_back
        return measure.baseline_year or year - years_back

    def measured_years(self, year: int) -> list[int]:
        """The scored year, the one before, and each baseline year."""
        baselines = {self.baseline_year(m, year) for _, _, m in self.measures(year) if m.model}
        return sorted({year, year - 1} | {earlier for earlier in baselines if earlier < year})

    def cut_off_date(self, year: int) -> date:
        return date.fromisoformat(f"{year + 1}-{self.cut_off}")

    def is_stratified(self, measure: Measure) -> bool:
        return self.stratified or isinstance(measure.scoring, Equity)

    def withhold_percent_of(self, contract: str) -> Decimal | None:
        own = self.contracts[contract].withhold_percent
        return self.withhold_percent if own is None else own

    def loss_cap_percent_of(self, contract: str) -> Decimal | None:
        own = self.contracts[contract].loss_cap_percent
        return self.loss_cap_percent if own is None else own

    def default_readings(self) -> dict[str, str]:
        """Each reading that this program's methods use, with the value that it takes."""
        methods = {measure.scoring.method for _, _, measure in self.measures()}
        used = {name for method in methods for name in READINGS_BY_METHOD.get(method, ())}
        return {
            name: self.readings.get(name, values[0])
            for name, values in READINGS.items()
            if name in used
        }
