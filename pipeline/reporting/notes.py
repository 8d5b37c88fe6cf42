"""The words of a report that are the same for every plan."""

from pipeline.scoring import Basis

READING_EFFECTS = {
    ("reference", "baseline"): "The statewide reference stays at its baseline value.",
    ("reference", "current"): "The scored year's statewide rate is the reference, if it is better.",
    ("closed_gap", "redistribute"): "A group whose gap has closed leaves its points to the others.",
    ("closed_gap", "reward"): "A group whose gap has closed earns all that it has available.",
    ("small_population", "measure"): "A small population puts every group on the discrete scale.",
    ("small_population", "group"): "Only the small groups are on the discrete scale.",
    ("perfect_group", "group"): "A group at 100% earns its own share of the measure.",
    ("perfect_group", "measure"): "A group at 100% earns the whole measure.",
    ("overall_drop", "allowed"): "Narrower gaps earn points even if the overall rate got worse.",
    ("overall_drop", "forfeits"): "A worse overall rate forfeits the points for narrower gaps.",
    ("own_target", "achievement"): "A measure's own target applies only when no group has a gap.",
    ("own_target", "always"): "A measure with a target of its own ignores the groups' gaps.",
    ("share", "exact"): "Partial credit for a reduction is the exact share achieved.",
    ("share", "tenths"): "The share of a reduction achieved is cut to one decimal.",
    (
        "poor_control",
        "members_moved",
    ): "The price is paid for each member moved out of poor control.",
    (
        "poor_control",
        "members_controlled",
    ): "The price is paid for each member not in poor control.",
}
BASELINES = {
    None: "A baseline marked as published is the document's or the program file's. The others "
    "come from the data.",
    "published": "Only published baselines were used.",
    "computed": "Every baseline was computed from the data, not taken from the published tables.",
}


def assumptions(basis: Basis) -> list[str]:
    program = basis.program
    has_baselines = any(m.has_rates for _, _, m in program.measures(basis.year))
    is_a_choice = has_baselines and (program.published or program.baselines)
    return [*program.assumptions, *([BASELINES[basis.baseline]] if is_a_choice else [])]


def limits(basis: Basis, hide_below: int) -> list[str]:
    notes = [
        "These figures are not audited, not certified HEDIS results, and not the payer's own. "
        "Its notice and the contract rule.",
        "Intervals are 95% confidence intervals: Wilson's for percentages, and Byar's for rates "
        "per 1,000 member months, which is too narrow where a few members have many events. They "
        "show chance variation and never change a score.",
    ]
    if basis.year_to_date:
        notes.append(
            "The year is not over. Open enrollment is assumed to go on, and services still to "
            "come are missing, while baselines and targets are for a whole year."
        )
    if hide_below > 1:
        notes.append(
            f"A rate is hidden if its numerator, its denominator or their difference is under "
            f"{hide_below}. So is whatever would give it away: a neighboring group, a reference, "
            "arithmetic, points or dollars. A total with a hidden part is given as a range. The "
            "CSV files hide nothing, and need the same care as member data."
        )
    return notes
