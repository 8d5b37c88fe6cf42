-- Substance use episodes from November 15 of the year before to November 14, one a day, with
-- their initiation and engagement. Care or medication in the 194 days before makes one not new.
with care as (
    select * from {{ ref("substance_use_care") }}
),

medication as (
    select
        snapshot_id,
        person_id,
        event_date,
        bool_or(value_set = 'alcohol_medication') as is_alcohol,
        bool_or(value_set = 'opioid_medication') as is_opioid,
        bool_or(value_set in ('long_acting_medication', 'weekly_opioid_medication')) as is_lasting,
        {{ listed("record_id") }} as evidence
    from (
        {{ standing_events("iet", [
            "alcohol_medication", "opioid_medication",
            "long_acting_medication", "weekly_opioid_medication",
        ], years_back=2) }}
    ) as given
    group by snapshot_id, person_id, event_date
),

candidates as (
    select
        snapshot_id,
        care.person_id,
        care.event_date,
        snapshots.year,
        min(care.first_day) as first_day,
        bool_or(care.initiates_itself or care.is_monthly_treatment) as is_automatic,
        bool_or(care.has_second_provider) as has_second_provider,
        bool_or(care.is_alcohol) as is_alcohol,
        bool_or(care.is_opioid) as is_opioid,
        {{ listed("care.evidence") }} as evidence
    from care
    inner join ({{ snapshots_of("iet") }}) as snapshots using (snapshot_id)
    where
        care.opens_episode
        and care.event_date
        between make_date(snapshots.year - 1, 11, 15) and make_date(snapshots.year, 11, 14)
    group by snapshot_id, care.person_id, care.event_date, snapshots.year
),

earlier_care as (
    {{ history_within(194, "candidates", "first_day", "(select * from care where is_history)", "first_day") }}
),

earlier_medication as (
    {{ history_within(194, "candidates", "event_date", "medication", "event_date") }}
),

episodes as (
    select
        candidates.*,
        case
            when earlier_care.evidence is not null then 'a diagnosis in the 194 days before'
            when earlier_medication.evidence is not null then 'medication in the 194 days before'
        end as removal,
        coalesce(earlier_care.evidence, earlier_medication.evidence) as history
    from candidates
    left join earlier_care using (snapshot_id, person_id, event_date)
    left join earlier_medication using (snapshot_id, person_id, event_date)
),

services as (
    select
        snapshot_id,
        person_id,
        first_day,
        event_date as last_day,
        is_stay,
        false as is_medication,
        is_alcohol,
        is_opioid,
        is_monthly_treatment as is_lasting,
        treatments,
        evidence
    from care
    where treatments > 0
    union all
    select
        snapshot_id,
        person_id,
        event_date as first_day,
        event_date as last_day,
        false as is_stay,
        true as is_medication,
        is_alcohol,
        is_opioid,
        is_lasting,
        1 as treatments,
        evidence
    from medication
),

-- Medication must fit the episode, and a visit on day 0 needs a second provider.
treatments as (
    select
        snapshot_id,
        person_id,
        episodes.event_date,
        services.first_day,
        services.last_day,
        services.is_stay,
        services.is_lasting,
        services.treatments,
        services.evidence,
        not episodes.is_automatic
        and {{ on_days("services.first_day", "episodes.event_date", 0, 13) }}
        and (
            services.first_day > episodes.event_date
            or services.is_stay
            or services.is_medication
            or episodes.has_second_provider
        ) as can_initiate
    from episodes
    inner join services using (snapshot_id, person_id)
    where
        episodes.removal is null
        and services.first_day >= episodes.event_date
        and (
            not services.is_medication
            or services.is_alcohol and episodes.is_alcohol
            or services.is_opioid and episodes.is_opioid
        )
),

ranked as (
    select
        *,
        row_number() over (
            partition by snapshot_id, person_id, event_date
            order by first_day asc, last_day desc, is_stay desc, evidence asc
        ) as sequence
    from treatments
    where can_initiate
),

first_treatments as (
    select * from ranked
    where sequence = 1
),

initiated as (
    select
        episodes.*,
        case when episodes.is_automatic then episodes.event_date else first.last_day end
            as initiated_on,
        first.is_stay and first.last_day > make_date(episodes.year, 11, 27) as ends_too_late,
        first.evidence as initiation_evidence
    from episodes
    left join first_treatments as first using (snapshot_id, person_id, event_date)
),

engagements as (
    select
        snapshot_id,
        person_id,
        event_date,
        bool_or(treatments.is_lasting) or sum(treatments.treatments) >= 2 as is_engaged,
        {{ listed("treatments.evidence") }} as evidence
    from initiated
    inner join treatments using (snapshot_id, person_id, event_date)
    where {{ on_days("treatments.first_day", "initiated.initiated_on", 1, 34) }}
    group by snapshot_id, person_id, event_date
)

select
    snapshot_id,
    person_id,
    event_date,
    initiated.initiated_on,
    engagements.evidence as engagement_evidence,
    coalesce(engagements.is_engaged, false) as is_engaged,
    coalesce(
        initiated.removal,
        case when initiated.ends_too_late then 'initiated by a stay that ended after November 27' end
    ) as removal,
    {{ together("initiated.evidence", "initiated.history", "initiated.initiation_evidence") }}
        as episode_evidence
from initiated
left join engagements using (snapshot_id, person_id, event_date)
