"""Attestations from their rows. What a value may be depends on its item."""

import re
from collections import defaultdict
from decimal import Decimal

from pipeline.arithmetic import plain
from pipeline.errors import nearest
from pipeline.findings import Finding
from pipeline.programs import Program, rules
from pipeline.programs.names import fold
from pipeline.scoring.facts import NO, SPECIFICATION_CHANGED, YES, Attestation
from pipeline.scoring.inputs.rows import Row, Unique, Vocabulary, reported_names
from pipeline.scoring.items import Use, item_uses
from pipeline.scoring.methods.element import worth
from pipeline.scoring.organizations import identity

FLAGS = dict.fromkeys(("yes", "y", "true", "1"), YES) | dict.fromkeys(("no", "n", "false", "0"), NO)
NUMBER = re.compile(r"-?(\d{1,3}(,\d{3})+|\d+)(\.\d*)?|-?\.\d+")
# An agreed allowance for health risk is a few percent. Beyond these it is 95 typed for 0.95.
LEAST_FACTOR, MOST_FACTOR = Decimal("0.1"), Decimal(10)


def attestations_from_rows(
    rows: list[Row], program: Program
) -> tuple[list[Attestation], list[Finding]]:
    vocabulary, unique, names = Vocabulary(program), Unique(), reported_names(rows, program)
    uses_by_item = defaultdict(list)
    for use in item_uses(program):
        uses_by_item[fold(use.item)].append(use)
    attestations = []
    unused: dict[tuple[str, str], str] = {}
    for row in rows:
        contract = vocabulary.optional_contract(row)
        measure = vocabulary.measure(row, contract) if row.text("measure") else None
        organization, year, item = names[row.text("organization")], row.year(), row.text("item")
        known = uses_by_item.get(fold(row.required_text("item")), [])
        uses = [
            use
            for use in known
            if contract in (None, use.contract)
            and measure in (None, use.measure_id)
            and (use.kind != "points" or use.measure.applies_in(year))
        ]
        if not uses:
            scope = " ".join(filter(None, (contract, measure, f"in {year}")))
            why = f"It does not apply to {scope}." if known else _unknown(item, program)
            unused.setdefault((fold(item), why), f"{row.place}: item '{item}' was not used. {why}")
            continue
        value = _value(row, uses, program, organization)
        if unique.is_new(
            (organization, year, uses[0].item, contract, measure), value, row, "value"
        ):
            attestations.append(
                Attestation(organization, year, uses[0].item, value, contract, measure)
            )
    return attestations, [Finding("unknown_item", message) for message in unused.values()]


def _unknown(item: str, program: Program) -> str:
    if fold(item) == fold(SPECIFICATION_CHANGED):
        return "This program's weights are fixed: report the measure by its original specification."
    return f"{program.name} has no such item. {nearest(item, {u.item for u in item_uses(program)})}"


def _value(row: Row, uses: list[Use], program: Program, organization: str) -> str | Decimal:
    text = row.required_text("value")
    match uses[0].kind:
        case "word":
            return _word(row, text, uses)
        case "points":
            return _points(row, text, uses, program, organization)
        case "factor":
            factor = _number(row, text, "a factor such as 0.95")
            if not LEAST_FACTOR <= factor <= MOST_FACTOR:
                raise row.error("value", f"{text} is no plausible factor. Give one such as 0.95.")
            return factor
    if (count := _number(row, text, "a whole number")) % 1:
        raise row.error("value", f"'{text}' is not a count. Give a whole number.")
    return count


def _number(row: Row, text: str, wanted: str) -> Decimal:
    if not NUMBER.fullmatch(text):
        raise row.error("value", f"'{text}' does not fit {row.text('item')}. Give {wanted}.")
    return row.in_range("value", Decimal(text.replace(",", "")))


def _flag(text: str) -> str | None:
    """A spreadsheet may have turned 1 into 1.0."""
    return FLAGS.get(text.lower().removesuffix(".0"))


def _word(row: Row, text: str, uses: list[Use]) -> str:
    words = {
        fold(word): word
        for use in uses
        if isinstance(rule := use.measure.scoring, rules.Attested) and use.earns
        for word in rule.accept
    }
    if word := words.get(fold(text)) or _flag(text):
        return word
    choices = " or ".join(dict.fromkeys((YES, *words.values(), NO)))
    raise row.error("value", f"'{text}' does not fit {row.text('item')}. Give {choices}.")


def _points(
    row: Row, text: str, uses: list[Use], program: Program, organization: str
) -> str | Decimal:
    elements = [rule for use in uses if isinstance(rule := use.measure.scoring, rules.Element)]
    is_partial = all(element.partial for element in elements)
    if (flag := _flag(text)) and not (is_partial and NUMBER.fullmatch(text)):
        return flag
    who = identity(program, organization)
    most = min(worth(program, element, who, row.year()) for element in elements)
    wanted = f"yes, no, or points from 0 to {plain(most)}" if is_partial else "yes or no"
    points = _number(row, text, wanted)
    if points > most or not (is_partial or points in (0, most)):
        raise row.error("value", f"'{text}' does not fit {row.text('item')}. Give {wanted}.")
    return points
