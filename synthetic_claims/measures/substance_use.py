"""Initiation and engagement of substance use treatment: IET, in its 2023 and 2012 editions."""

from synthetic_claims.arrays import Mask
from synthetic_claims.dates import day
from synthetic_claims.episodes import Episodes
from synthetic_claims.services import Claim, Fill, emergency, outpatient, stay, visit
from synthetic_claims.stories import Care, Who, claim_histories, on, story

ALCOHOL, OPIOID, CANNABIS = "F10.20|303.90", "F11.20|304.00", "F12.10|305.20"
ENGAGED, INITIATED, UNTREATED = "engaged", "initiated", "untreated"

DIAGNOSED = on(0, visit("99214", ALCOHOL), visit("99213", f"M54.2|723.1 {ALCOHOL}"))
ON_OPIOIDS = on(0, visit("99214", OPIOID))
IN_EMERGENCY = emergency(ALCOHOL)
BUPRENORPHINE = Fill("buprenorphine+naloxone", 7, "sublingual")


def treated(days: int | tuple[int, int]) -> Care:
    return on(
        days, visit("H0004", ALCOHOL, "counselor"), visit("H2035", ALCOHOL, "counselor", "57")
    )


def _admitted(days: int, disposition: str = "01") -> Claim:
    return stay(days, ALCOHOL, "ms-drg 897", disposition=disposition)


USUAL = [
    story(
        "three visits", ENGAGED, DIAGNOSED, *map(treated, [(1, 10), (14, 22), (23, 34)]), weight=25
    ),
    story("days 13, 14 and 47", ENGAGED, DIAGNOSED, *map(treated, [13, 14, 47]), weight=2),
    story(
        "three fills", ENGAGED, ON_OPIOIDS, *(on(d, BUPRENORPHINE) for d in (1, 8, 15)), weight=6
    ),
    story("injection", ENGAGED, DIAGNOSED, treated(4), on(20, visit("J2315", ALCOHOL)), weight=2),
    story(
        "transferred, then days 33 and 34",
        ENGAGED,
        on(-5, _admitted(3, "02")),
        on(0, _admitted(4)),
        *map(treated, [33, 34]),
        weight=2,
    ),
    story("one visit", INITIATED, DIAGNOSED, treated((1, 13)), weight=25),
    story("two visits", INITIATED, DIAGNOSED, treated((1, 10)), treated((14, 30)), weight=8),
    story("days 13, 14 and 48", INITIATED, DIAGNOSED, *map(treated, [13, 14, 48]), weight=2),
    story("another provider on day 0", INITIATED, DIAGNOSED, treated(0), weight=2),
    story("medication", INITIATED, DIAGNOSED, on((0, 13), Fill("naltrexone")), weight=4),
    story("inpatient", INITIATED, on(0, _admitted(3), _admitted(5)), weight=8),
    story("diagnosed", UNTREATED, on(0, *DIAGNOSED.choices, visit("99213", CANNABIS)), weight=45),
    story("emergency", UNTREATED, on(0, IN_EMERGENCY), weight=15),
    story("withdrawal", UNTREATED, on(0, visit("H0014", ALCOHOL, "counselor")), weight=2),
    story("day 14", UNTREATED, DIAGNOSED, *map(treated, [14, 20, 27]), weight=3),
    story("same provider on day 0", UNTREATED, DIAGNOSED, on(0, visit("99408", ALCOHOL))),
    story("facility's claim", UNTREATED, DIAGNOSED, on(0, outpatient("0510:G0463", ALCOHOL))),
    story("pharmacy methadone", UNTREATED, ON_OPIOIDS, on(3, Fill("methadone"))),
    story("pain patch", UNTREATED, ON_OPIOIDS, on(3, Fill("buprenorphine", 28, "transdermal"))),
    story("drug for alcohol", UNTREATED, ON_OPIOIDS, on(3, Fill("acamprosate"))),
    *claim_histories(INITIATED, UNTREATED, treated((1, 13)), DIAGNOSED),
]

UNUSUAL = [
    story("emergency, then care", "initiated untreated", on(0, IN_EMERGENCY), treated(5), length=5),
    story("again on day 194", UNTREATED, DIAGNOSED, treated(194), length=194),
    story("again on day 195", "untreated untreated", DIAGNOSED, treated(195), length=195),
    story("medication on day -194", "", on(-194, Fill("naltrexone")), DIAGNOSED),
    story("medication on day -195", UNTREATED, on(-195, Fill("naltrexone")), DIAGNOSED),
    story("in remission", "", on(0, visit("99213", "F10.21|303.93"))),
    story("November 15", UNTREATED, DIAGNOSED, pin=("first", 0)),
    story("November 14", INITIATED, DIAGNOSED, treated(6), pin=("last", 0)),
    story("enrolled from day -194", UNTREATED, DIAGNOSED, pin=("joins", 194)),
    story("enrolled from day -193", "", DIAGNOSED, pin=("joins", 193)),
    story("enrolled through day 47", UNTREATED, DIAGNOSED, pin=("leaves", 47)),
    story("enrolled through day 46", "", DIAGNOSED, pin=("leaves", 46)),
]

USUAL_2012 = [
    story("one visit", INITIATED, DIAGNOSED, treated((1, 13)), weight=20),
    story("day 13", INITIATED, DIAGNOSED, treated(13), weight=2),
    story("another provider on day 0", INITIATED, DIAGNOSED, treated(0)),
    story("emergency, then care", INITIATED, on(0, IN_EMERGENCY), treated((2, 13)), weight=4),
    story("inpatient", INITIATED, on(0, _admitted(3), _admitted(5)), weight=6),
    story("diagnosed", UNTREATED, DIAGNOSED, weight=30),
    story("emergency", UNTREATED, on(0, IN_EMERGENCY), weight=15),
    story("day 14", UNTREATED, DIAGNOSED, treated(14), weight=3),
    story("emergency is no treatment", UNTREATED, DIAGNOSED, on(5, IN_EMERGENCY), weight=2),
    story("medication is no treatment", UNTREATED, DIAGNOSED, on(2, Fill("naltrexone"))),
    *claim_histories(INITIATED, UNTREATED, treated((1, 13)), DIAGNOSED, denied_counts=False),
]

# On January 31, so that the earlier visit falls after the last year's intake.
UNUSUAL_2012 = [
    story("history on day -60", "", on(-60, IN_EMERGENCY), DIAGNOSED, pin=("first", 30)),
    story("history on day -61", UNTREATED, on(-61, IN_EMERGENCY), DIAGNOSED, pin=("first", 30)),
    story("January 1", UNTREATED, DIAGNOSED, pin=("first", 0)),
    story("November 15", UNTREATED, DIAGNOSED, pin=("last", 0)),
    story("November 16", "", DIAGNOSED, pin=("last", 1)),
    story("enrolled from day -60", UNTREATED, DIAGNOSED, pin=("joins", 60)),
    story("enrolled from day -59", "", DIAGNOSED, pin=("joins", 59)),
    story("enrolled through day 44", UNTREATED, DIAGNOSED, pin=("leaves", 44)),
    story("enrolled through day 43", "", DIAGNOSED, pin=("leaves", 43)),
]


def episodes(year: int, hosts: Mask, outsiders: list[Who]) -> Episodes:
    return Episodes(
        year,
        intake=(day(year - 1, 11, 15), day(year, 11, 14)),
        enrolled=(-203, 47),
        quiet=(-203, 48),
        hosts=hosts,
        usual=USUAL,
        unusual=UNUSUAL + [story("left out", "", DIAGNOSED, who=who) for who in outsiders],
    )


def episodes_2012(year: int, hosts: Mask, outsiders: list[Who]) -> Episodes:
    return Episodes(
        year,
        intake=(day(year), day(year, 11, 15)),
        enrolled=(-66, 44),
        quiet=(-66, 15),
        hosts=hosts,
        usual=USUAL_2012,
        unusual=UNUSUAL_2012 + [story("left out", "", DIAGNOSED, who=who) for who in outsiders],
        once_a_year=True,
    )
