"""Medical claims, one file for each month of service, and the providers who bill them."""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from synthetic_claims.arrays import Ints, Random, expand
from synthetic_claims.dates import day, month_of
from synthetic_claims.output import unrelated
from synthetic_claims.output.columns import dates, ids, labels
from synthetic_claims.output.ledger import Ledger, gather
from synthetic_claims.output.roster import Roster
from synthetic_claims.output.versions import records
from synthetic_claims.services import TAXONOMIES, Claim, lab

ICD_10_BEGINS = day(2015, 10, 1)
MISTAKEN_CLAIM = lab("80048")
SPECIALTIES = list(TAXONOMIES)
PROVIDERS_PER_SPECIALTY = 200
FIRST_NPI = 9_000_000_000  # real ones begin with 1 or 2


def providers() -> pa.Table:
    number = np.arange(len(SPECIALTIES) * PROVIDERS_PER_SPECIALTY)
    taxonomy = labels(list(TAXONOMIES.values()), number // PROVIDERS_PER_SPECIALTY)
    return pa.table({"npi": ids(FIRST_NPI + number), "taxonomy": taxonomy})


def monthly_files(
    roster: Roster, rng: Random, lines_per_member: int
) -> Iterator[tuple[str, pa.Table]]:
    """Claims from before the timeline, which only look-backs need, share the file `history`."""
    ledger, services = gather(roster, Claim, [MISTAKEN_CLAIM, *unrelated.CARE])
    forms, timeline = _Forms(services), roster.timeline
    first, last = month_of(np.array([timeline.first_day, timeline.last_day]))
    everyday = unrelated.Unrelated(
        roster, rng, np.arange(first, last + 1), lines_per_member, services
    )
    months = np.maximum(month_of(ledger.day), first - 1).astype(np.int32)
    claims_before = 0
    for month in range(first - 1, last + 1):
        claims = Ledger.join([ledger.take(months == month), everyday.in_month(month)])
        name = f"{month // 12}-{month % 12 + 1:02}" if month >= first else "history"
        yield name, _lines(claims.in_date_order(rng), forms, roster, rng, claims_before)
        claims_before += len(claims)


def _code(both: str | None, icd_9: bool) -> str | None:
    return both.split("|")[-1 if icd_9 else 0].replace(".", "") if both else None


def _line(claim: Claim, text: str, icd_9: bool) -> dict[str, str | None]:
    revenue, _, procedure = text.rpartition(":")
    hcpcs, first_modifier, second_modifier = f"{procedure}--".split("-")[:3]
    diagnoses = [*claim.diagnoses, None, None]
    kind = "dental" if claim.provider in ("dentist", "hygienist") else "professional"
    procedure_type = "icd-9-pcs" if icd_9 else "icd-10-pcs"
    return {
        "claim_type": "institutional" if claim.bill_type else kind,
        "discharge_disposition_code": claim.disposition,
        "place_of_service_code": claim.place,
        "bill_type_code": claim.bill_type,
        "drg_code_type": claim.drg[0] if claim.drg else None,
        "drg_code": claim.drg[1] if claim.drg else None,
        "revenue_center_code": revenue or None,
        "hcpcs_code": hcpcs or None,
        "hcpcs_modifier_1": first_modifier or None,
        "hcpcs_modifier_2": second_modifier or None,
        "diagnosis_code_type": "icd-9-cm" if icd_9 else "icd-10-cm",
        **{f"diagnosis_code_{n + 1}": _code(diagnoses[n], icd_9) for n in range(3)},
        "procedure_code_type": procedure_type if claim.procedure else None,
        "procedure_code_1": _code(claim.procedure, icd_9),
    }


class _Forms:
    """Each service's lines, written out once in ICD-10 and once in ICD-9, and its other facts."""

    def __init__(self, claims: list[Claim]) -> None:
        rows = [_line(c, text, old) for old in (False, True) for c in claims for text in c.lines]
        self.lines = pa.Table.from_pylist(rows, pa.schema(dict.fromkeys(rows[0], pa.string())))
        self.line_count = np.array([len(claim.lines) for claim in claims])
        self.days = np.array([claim.days for claim in claims])
        self.specialty = np.array([SPECIALTIES.index(claim.provider) for claim in claims])
        self.facility = np.array([claim.bill_type is not None for claim in claims])
        self.inpatient = np.array([claim.drg is not None for claim in claims])
        self.admitted_earlier = np.array([claim.admitted_days_earlier for claim in claims])
        self.still_there = np.array([claim.disposition == "30" for claim in claims])
        self.has_procedure = np.array([claim.procedure is not None for claim in claims])

    def filled_in(self, service: Ints, line: Ints, days: Ints) -> pa.Table:
        first_line = np.cumsum(self.line_count) - self.line_count
        in_icd_9 = (days < ICD_10_BEGINS) * self.line_count.sum()
        return self.lines.take(first_line[service] + line + in_icd_9)


def _lines(ledger: Ledger, forms: _Forms, roster: Roster, rng: Random, before: int) -> pa.Table:
    sent = records(ledger, rng, before, roster.timeline.extracted)
    record, line = expand(forms.line_count[sent.service])
    source, service = sent.source[record], sent.service[record]
    rows, last = ledger.row[source], ledger.day[source]
    first, inpatient = last - forms.days[service], forms.inpatient[service]
    coded = forms.filled_in(service, line, last)
    # Each member keeps to one provider of each specialty.
    provider = roster.person_id[rows] % PROVIDERS_PER_SPECIALTY
    npi = FIRST_NPI + forms.specialty[service] * PROVIDERS_PER_SPECIALTY + provider
    by_person = ~forms.facility[service]
    taxonomies = list(TAXONOMIES.values())
    columns = {
        "claim_id": sent.claim_id.take(record),
        "claim_line_number": line + 1,
        "person_id": ids(roster.either_id(rng, ledger.row)[source]),
        "payer": labels(roster.payers, roster.organization[rows]),
        "claim_start_date": dates(first),
        "claim_end_date": dates(last),
        "claim_line_start_date": dates(first, ~inpatient),
        "admission_date": dates(first - forms.admitted_earlier[service], inpatient),
        "discharge_date": dates(last, inpatient & ~forms.still_there[service]),
        **dict(zip(coded.column_names, coded.columns, strict=True)),
        "procedure_date_1": dates(first, forms.has_procedure[service]),
        "rendering_npi": ids(npi, by_person),
        "billing_npi": ids(npi),
        "rendering_taxonomy": labels(
            taxonomies, forms.specialty[service], by_person & (npi % 4 > 0)
        ),
        **{name: column.take(record) for name, column in sent.status.items()},
    }
    return pa.table(columns)
