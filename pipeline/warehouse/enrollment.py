"""What eligibility holds: which plans and contracts, and which years."""

import calendar
from collections import Counter
from dataclasses import dataclass
from datetime import date

from duckdb import DuckDBPyConnection

from pipeline.errors import InputError
from pipeline.findings import Finding
from pipeline.programs.names import fold_product, spellings
from pipeline.runs.options import RunOptions

FEE_FOR_SERVICE = "ffs"
ANY_PRODUCT = "*"
# Where care systems are scored, enrollment is continuous whichever plan holds it.
ALL_PLANS = "all plans"


@dataclass(frozen=True)
class Product:
    """A payer and product as eligibility spells them. Without a contract it is not measured."""

    payer: str
    plan: str
    organization: str
    product: str
    contract: str | None


@dataclass(frozen=True)
class Enrollment:
    products: list[Product]
    years: list[int]
    assumed_open_from: date | None
    findings: list[Finding]


def survey(database: DuckDBPyConnection, options: RunOptions) -> Enrollment:
    wanted = options.measured_years
    touches = ", ".join(
        f"bool_or(year(enrollment_start_date) <= {year} "
        f"and coalesce(year(enrollment_end_date) >= {year}, true))"
        for year in wanted
    )
    rows = database.execute(
        f"select payer, coalesce(plan, ''), count(*), [{touches}] "
        "from landed.eligibility group by all order by all"
    ).fetchall()
    if not rows:
        raise InputError(f"The eligibility table in {options.data} has no rows. Check the extract.")
    products = _products([(payer, plan) for payer, plan, _, _ in rows], options)
    unfit: Counter[str] = Counter()
    years: set[int] = set()
    for product, (_, _, count, touched) in zip(products, rows, strict=True):
        if product.contract:
            years.update(year for year, found in zip(wanted, touched, strict=True) if found)
        elif not _is_fee_for_service(product.payer, product.plan):
            unfit[product.plan or "(blank)"] += count
    _check_measurable(products, unfit, years, options)
    return Enrollment(
        products,
        sorted(years),
        _assumed_open_from(database, options),
        _findings(unfit, years, options),
    )


def _products(pairs: list[tuple[str, str]], options: RunOptions) -> list[Product]:
    program = options.program
    contracts = {
        fold_product(product): name
        for name, contract in program.contracts.items()
        for product in contract.products
    }
    plans = spellings((payer for payer, _ in pairs), published_plans=True)
    return [
        Product(
            payer,
            plan,
            organization=ALL_PLANS if program.organization == "care_system" else plans[payer],
            product=fold_product(plan),
            contract=None
            if _is_fee_for_service(payer, plan)
            else options.contract or contracts.get(fold_product(plan), contracts.get(ANY_PRODUCT)),
        )
        for payer, plan in pairs
    ]


def _is_fee_for_service(payer: str, plan: str) -> bool:
    return FEE_FOR_SERVICE in (fold_product(payer), fold_product(plan))


def _check_measurable(
    products: list[Product], unfit: Counter[str], years: set[int], options: RunOptions
) -> None:
    program = options.program
    if not any(product.contract for product in products):
        known = [
            product for contract in program.contracts.values() for product in contract.products
        ]
        raise InputError(
            f"eligibility, column plan: no product fits a contract of {program.name}. It holds "
            f"{_counted(unfit) or 'only fee-for-service'}; the program knows {', '.join(known)}. "
            f"Put everyone in one contract with --contract ({', '.join(program.contracts)})."
        )
    if not years:
        measured = ", ".join(map(str, options.measured_years))
        remedy = (
            "Give their data" if options.only_years else "Choose the data's own year with --year"
        )
        raise InputError(
            f"eligibility has no enrollment in the years that {program.name} measures "
            f"({measured}). {remedy}."
        )


def _findings(unfit: Counter[str], years: set[int], options: RunOptions) -> list[Finding]:
    findings = []
    if unfit:
        findings.append(
            Finding(
                "products_without_contract",
                f"Products that fit no contract are not measured: {_counted(unfit)}. "
                "Add them to a contract in a program file, or translate them with --mapping.",
            )
        )
    if options.year not in years:
        findings.append(
            Finding(
                "no_enrollment_in_year",
                f"Nobody is enrolled in {options.year}, the scored year. Check --year.",
            )
        )
    return findings


def _counted(products: Counter[str], most: int = 8) -> str:
    shown = [f"{name} ({rows:,} rows)" for name, rows in products.most_common(most)]
    return ", ".join(shown) + (f" and {len(products) - most} more" if len(products) > most else "")


def _assumed_open_from(database: DuckDBPyConnection, options: RunOptions) -> date | None:
    """In a year in progress, a feed that only ever reaches the present has no open ends: its
    current members' spans end with the latest month. Those are taken to go on."""
    if not options.year_to_date or (as_of := options.as_of) is None:
        return None
    [(latest,)] = database.execute(
        "select max(coalesce(enrollment_end_date, date '9999-12-31')) from landed.eligibility"
    ).fetchall()
    month_end = as_of.replace(day=calendar.monthrange(as_of.year, as_of.month)[1])
    return min(as_of, latest) if latest <= month_end and latest.year == as_of.year else None
