"""Childhood and adolescent immunizations: CIS and IMA."""

from synthetic_claims.arrays import Mask
from synthetic_claims.members import Roll
from synthetic_claims.people import People
from synthetic_claims.services import Entry, stay, visit
from synthetic_claims.stories import MET, MISSED, Care, Story, birthday, claim_histories, on, story

# CPT and CVX.
VACCINES = {
    "dtap_ipv_hepb": ("90723", "110"),
    "dtap_ipv_hib": ("90698", "120"),
    "dtap": ("90700", "20"),
    "hib": ("90648", "48"),
    "pcv": ("90670", "133"),
    "hepb": ("90744", "08"),
    "mmr": ("90707", "03"),
    "vzv": ("90716", "21"),
    "mmrv": ("90710", "94"),
    "hepa": ("90633", "83"),
    "rota_2": ("90681", "119"),
    "rota_3": ("90680", "116"),
    "flu": ("90686", "150"),
    "nasal_flu": ("90672", "149"),
    "menacwy": ("90734", "114"),
    "menb": ("90620", "163"),
    "tdap": ("90715", "115"),
}

# Each appointment's birthday, days since it, and vaccines.
Appointment = tuple[int, int | tuple[int, int], str]
SCHEDULE: dict[str, Appointment] = {
    "two_months": (0, (56, 75), "dtap_ipv_hepb hib pcv rota_2"),
    "four_months": (0, (118, 140), "dtap_ipv_hepb hib pcv rota_2"),
    "six_months": (0, (183, 205), "dtap_ipv_hepb hib pcv"),
    "first_flu": (0, (210, 300), "flu"),
    "one_year": (1, (1, 40), "mmr vzv hepa pcv"),
    "booster": (1, (90, 180), "dtap"),
    "second_flu": (1, (190, 330), "flu"),
}


def turning(people: People, year: int, age: int, excluded: Mask) -> Roll:
    due = people.birthday(age)
    nearby = (people.age(year) == age) & (people.start <= due)
    return Roll(nearby & people.covered_up_to(people.birthday(age - 1), due) & ~excluded, nearby)


def _claim(age: int, days: int | tuple[int, int], vaccines: str) -> Care:
    codes = " ".join(VACCINES[name][0] for name in vaccines.split())
    return on(days, visit(f"{codes} 90460", "Z23|V06.8", "pediatrics"), since=birthday(age))


def _registry(age: int, days: int | tuple[int, int], vaccines: str, status: str) -> list[Care]:
    one_day = days if isinstance(days, int) else days[0]
    entries = [Entry("immunization", VACCINES[name][1], status) for name in vaccines.split()]
    return [on(one_day, entry, since=birthday(age)) for entry in entries]


def _schedule(**changes: Appointment | None) -> list[Care]:
    """The full schedule on claims, with some appointments changed or missed."""
    return [_claim(*appointment) for appointment in (SCHEDULE | changes).values() if appointment]


def _changed(name: str, outcome: str, weight: float = 1, **changes: Appointment | None) -> Story:
    return story(name, outcome, *_schedule(**changes), weight=weight)


def _series(*vaccines: str) -> dict[str, Appointment | None]:
    """Other vaccines at two, four and six months."""
    names = ("two_months", "four_months", "six_months")
    return {n: (0, SCHEDULE[n][1], given) for n, given in zip(names, vaccines, strict=True)}


def combination_10(*, nasal_flu_counts: bool = True) -> list[Story]:
    in_registry = [care for dose in SCHEDULE.values() for care in _registry(*dose, "completed")]
    refused = _registry(*SCHEDULE["second_flu"], "not-done")
    usual, five_in_one = "dtap_ipv_hepb hib pcv", "dtap_ipv_hib pcv"
    two_hepb = _schedule(**_series(*[f"{five_in_one} hepb rota_2"] * 2, five_in_one))
    newborn = stay(2, "Z38.00|V30.00", "ms-drg 795", lines="0171:", procedure="3E0234Z|99.55")
    no_vzv = _schedule(one_year=(1, (1, 40), "mmr hepa pcv"))
    chickenpox = on((200, 600), visit("99213", "B01.9|052.9"), since=birthday(0))
    early = SCHEDULE["two_months"][2]
    stories = [
        _changed("complete", MET, 40),
        story("complete in the registry", MET, *in_registry, weight=20),
        story("claims and registry", MET, *_schedule(), *in_registry, weight=8),
        story("newborn dose", MET, on(2, newborn, since=birthday(0)), *two_hepb, weight=8),
        story("had chickenpox", MET, *no_vzv, chickenpox),
        story("three rotavirus", MET, *_schedule(**_series(*[f"{usual} rota_3"] * 3)), weight=8),
        _changed("first doses on day 42", MET, two_months=(0, 42, early)),
        _changed("flu on day 180", MET, first_flu=(0, 180, "flu")),
        _changed("on the first birthday", MET, 3, one_year=(1, 0, "mmrv hepa pcv")),
        _changed("on the second birthday", MET, 2, booster=(2, 0, "dtap")),
        _changed("no flu", MISSED, 25, first_flu=None, second_flu=None),
        _changed("one flu", MISSED, 20, second_flu=None),
        _changed("three DTaP", MISSED, 8, booster=None),
        story("stopped in infancy", MISSED, *_schedule()[:2], weight=15),
        story("unvaccinated", MISSED, weight=8),
        story("two HepB", MISSED, *two_hepb, weight=2),
        story("no VZV", MISSED, *no_vzv, weight=2),
        story("refused", MISSED, *_schedule(second_flu=None), *refused),
        story("two of three", MISSED, *_schedule(**_series(*[f"{usual} rota_3"] * 2, usual))),
        _changed("first doses on day 41", MISSED, two_months=(0, 41, early)),
        _changed("flu on day 179", MISSED, first_flu=(0, 179, "flu")),
        _changed("before the first birthday", MISSED, one_year=(1, -1, "mmr vzv hepa pcv")),
        _changed("after the second birthday", MISSED, 2, booster=(2, 1, "dtap")),
        _changed("nasal flu too early", MISSED, second_flu=(2, -1, "nasal_flu")),
        *claim_histories(MET, MISSED, _claim(*SCHEDULE["booster"]), *_schedule(booster=None)),
    ]
    if nasal_flu_counts:
        stories.append(_changed("nasal flu on the birthday", MET, second_flu=(2, 0, "nasal_flu")))
    return stories


def adolescent() -> list[Story]:
    tdap = _claim(11, (10, 600), "tdap")
    return [
        story("both", MET, _claim(11, (10, 600), "menacwy tdap"), weight=30),
        story("in the registry", MET, *_registry(12, 40, "menacwy tdap", "completed"), weight=10),
        story("on the first days", MET, _claim(10, 0, "tdap"), _claim(11, 0, "menacwy")),
        story("on the 13th birthday", MET, tdap, _claim(13, 0, "menacwy")),
        story("neither", MISSED, weight=10),
        story("Tdap alone", MISSED, tdap, weight=8),
        story("meningococcal B", MISSED, tdap, _claim(12, 30, "menb")),
        story("meningococcal too early", MISSED, tdap, _claim(11, -1, "menacwy")),
        story("Tdap too early", MISSED, _claim(10, -1, "tdap"), _claim(11, 30, "menacwy")),
        story("after the 13th birthday", MISSED, tdap, _claim(13, 1, "menacwy")),
    ]
