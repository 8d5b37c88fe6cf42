-- IET, the older edition: only a member's first episode from January 1 to November 15 is tested.
-- A stay is itself initiation; ED care, detoxification and drugs are not.
with care as (
    select * from {{ ref("substance_use_care") }}
),

in_order as (
    select
        care.*,
        row_number() over (
            partition by snapshot_id, care.person_id order by care.event_date asc, care.is_stay desc
        ) as sequence
    from care
    inner join ({{ snapshots_of("iet_2012") }}) as snapshots using (snapshot_id)
    where
        care.opens_episode
        and care.event_date between snapshots.year_start and make_date(snapshots.year, 11, 15)
),

first_episodes as (
    select * from in_order
    where sequence = 1
),

episodes as (
    {{ owned_events(
        "iet_2012", "first_episodes", "initiates_itself", "evidence"
    ) }}
),

eligible as (
    {{ continuously_enrolled("episodes", add_days("event_date", -60), add_days("event_date", 44)) }}
),

history as (
    {{ history_within(60, "first_episodes", "first_day", "care", "first_day") }}
),

initiations as (
    select
        snapshot_id,
        person_id,
        min(care.event_date) as initiated_on,
        {{ listed("care.evidence") }} as evidence
    from first_episodes as episode
    inner join care using (snapshot_id, person_id)
    where
        care.treatments > 0
        and not episode.initiates_itself
        and {{ on_days("care.first_day", "episode.event_date", 0, 13) }}
        and (care.first_day > episode.event_date or care.is_stay or care.has_second_provider)
    group by snapshot_id, person_id
)

select
    {{ result(
        met="eligible.initiates_itself or initiated_on is not null",
        evidence=together("eligible.evidence", "nullif(initiations.evidence, eligible.evidence)"),
        event_date="eligible.event_date",
        missing="'a first treatment'",
        due_date=add_days("eligible.event_date", 13),
        excluded=[
            ("history.evidence is not null", "a diagnosis in the 60 days before", "history.evidence"),
            (
                "initiated_on > make_date(eligible.year, 12, 1)",
                "initiated by a stay that ended after December 1",
                "initiations.evidence",
            ),
        ],
    ) }}
from eligible
left join history using (snapshot_id, person_id, event_date)
left join initiations using (snapshot_id, person_id)
