"""The words of a report that are the same for every plan."""

from collections import defaultdict

from pipeline.reporting.report import Report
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
    ("poor_control", "members_moved"): "Each member moved out of poor control is paid for.",
    ("poor_control", "members_controlled"): "Each member not in poor control is paid for.",
}
METHODS = {
    "equity": (
        "Narrower gaps",
        "Each race and ethnicity group is compared with the statewide rate. While any group is "
        "behind it, points come only from narrowing the gaps of the groups that are behind in "
        "both years, so the overall rate can rise and earn nothing. If no group is behind, the "
        "overall rate is scored against a target.",
    ),
    "gap_to_goal": (
        "Part of the way to a goal",
        "The target closes a part of the gap between the baseline and a fixed goal. Going part of "
        "the way to the target earns that part of the points.",
    ),
    "fixed_target": (
        "A fixed improvement",
        "The target is a fixed step from the baseline. Going part of the way earns that part of "
        "the points.",
    ),
    "threshold": ("A threshold", "The rate meets the target and earns every point, or earns none."),
    "reduction": (
        "A yearly reduction",
        "The target is a share below last year's rate, with partial credit. A rate that has "
        "reached the final target earns every point.",
    ),
    "tiers": (
        "Tiers",
        "A measure earns a share of its points, which can be over 100%, by its change from the "
        "baseline or by a national percentile, whichever pays more. The target shown is the "
        "nearest rate that pays 100%.",
    ),
    "attested": ("Compliance", "An attested requirement earns every point, or none."),
    "meetings": ("Meetings", "Each attested meeting earns points, and so does its documentation."),
    "element": ("Withhold elements", "An element earns the points that are attested for it."),
    "network_percentile": (
        "A price above the network",
        "Each member served is paid in full if the rate is above the network's percentile, shown "
        "as the target, and by half if it is not but has improved enough.",
    ),
    "flat_price": ("A flat price", "Each member or service counted is paid, whatever the rate."),
    "fall_in_rate": ("A price for a fall", "Members are paid for only if the rate has fallen."),
    "added_services": (
        "A price for added services",
        "Each service beyond those that the baseline rate would have given is paid.",
    ),
    "requests": ("Rewards", "Each valid request is paid, up to a yearly limit for each patient."),
    "unscored": ("For information", "The rate is shown, and earns nothing."),
}
BASELINES = {
    None: "A baseline marked as published is the document's or the program file's. The others "
    "come from the data.",
    "published": "Only published baselines were used.",
    "computed": "Every baseline was computed from the data, not taken from the published tables.",
}


def methods(report: Report) -> list[tuple[str, str, list[str]]]:
    """The name of each method in use, what it does, and the titles of its measures."""
    titles: dict[str, dict[str, None]] = defaultdict(dict)
    for _, _, measure in report.measures():
        if measure.method in METHODS:
            titles[measure.method][measure.title] = None
    return [(*METHODS[method], list(names)) for method, names in titles.items()]


def assumptions(basis: Basis) -> list[str]:
    program = basis.program
    has_baselines = any(m.has_rates for _, _, m in program.measures(basis.year))
    is_a_choice = has_baselines and (program.published or program.baselines)
    return [*program.assumptions, *([BASELINES[basis.baseline]] if is_a_choice else [])]


def limits(basis: Basis, hide_below: int) -> list[str]:
    notes = [
        "These figures are not audited, not certified HEDIS results, and not the payer's own. "
        "The contract and the payer's notice take precedence.",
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
