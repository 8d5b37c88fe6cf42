-- AMM continuation: 180 covered days in the 231 that begin with the first antidepressant fill of
-- a new episode of major depression. Intake runs from May 1 of the year before to April 30.
with encounters as (
    select *
    from (
        {{ diagnosed_encounters("amm", "major_depression", [
            "outpatient", "behavioral_outpatient", "behavioral_revenue", "psychiatric_visit",
            "observation", "ed", "partial_hospital",
        ]) }}
    ) as diagnosed
    where
        event_date between make_date(year - 1, 5, 1) and make_date(year, 4, 30)
        and {{ is_ambulatory("setting") }}
),

first_episodes as (
    select
        snapshot_id,
        person_id,
        min(event_date) as event_date,
        bool_or(is_principal or setting in ('acute_stay', 'nonacute_stay'))
        or count(distinct event_date) >= 2 as qualifies,
        {{ listed("record_id") }} as evidence
    from encounters
    group by snapshot_id, person_id
),

episodes as (
    {{ owned_events("amm", "first_episodes", "qualifies", "evidence") }}
),

eligible as (
    {{ continuously_enrolled(
        "episodes", add_days("event_date", -90), add_days("event_date", 245),
        gap_days="allowed_gap_days", age_date="make_date(year, 4, 30)",
    ) }}
),

antidepressants as (
    {{ standing_events("amm", "antidepressant", years_back=2) }}
),

first_fills as (
    select
        snapshot_id,
        person_id,
        min(antidepressants.event_date) as first_day,
        {{ add_days("min(antidepressants.event_date)", 230) }} as last_day
    from first_episodes
    inner join antidepressants using (snapshot_id, person_id)
    where {{ on_days("antidepressants.event_date", "first_episodes.event_date", -30, 14) }}
    group by snapshot_id, person_id
),

fills as (
    select
        antidepressants.*,
        first_fills.first_day,
        first_fills.last_day
    from antidepressants
    inner join first_fills using (snapshot_id, person_id)
),

earlier_fills as (
    {{ people_with("select * from fills where " ~ on_days("event_date", "first_day", -90, -1)) }}
),

covered as (
    {{ days_covered("fills", "snapshot_id, person_id") }}
)

select
    {{ result(
        met="covered.days_covered >= 180",
        evidence=together("eligible.evidence", "covered.evidence"),
        event_date="eligible.event_date",
        missing="cast(180 - coalesce(covered.days_covered, 0) as string) || ' more covered days'",
        due_date="first_fills.last_day",
        excluded=[
            ("not qualifies", "only one visit, with depression as a secondary diagnosis", "eligible.evidence"),
            ("first_fills.first_day is null", "no antidepressant fill on days -30 to 14", "eligible.evidence"),
            ("earlier_fills.evidence is not null", "a fill in the 90 days before the first", "earlier_fills.evidence"),
        ],
    ) }}
from eligible
left join first_fills using (snapshot_id, person_id)
left join earlier_fills using (snapshot_id, person_id)
left join covered using (snapshot_id, person_id)
