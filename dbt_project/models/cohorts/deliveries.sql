-- Deliveries in any year: live ones at least 180 days apart, and the others with the reason.
with lines as (
    {{ standing_events("ppc", "delivery", years_back=none) }}
),

bundles as (
    select distinct
        code_system,
        code
    from {{ ref("code_matches") }}
    where value_set in ('prenatal_bundle', 'postpartum_bundle')
),

-- A procedure without a date takes the discharge date. A bundle's line that is dated outside its
-- claim gives the date of a visit, so the claim gives the delivery's.
dated as (
    select
        lines.snapshot_id,
        lines.person_id,
        lines.record_id,
        bundles.code is not null as is_bundle,
        lines.code_system = 'hcpcs' or lines.procedure_date is not null as has_own_date,
        case
            when lines.code_system <> 'hcpcs'
                then coalesce(
                    lines.procedure_date, stay.discharged_on, lines.claim_end_date, lines.event_date
                )
            when
                bundles.code is not null
                and lines.event_date not between lines.claim_start_date
                and coalesce(lines.claim_end_date, lines.claim_start_date)
                then lines.claim_start_date
            else lines.event_date
        end as event_date
    from lines
    left join bundles on lines.code_system = bundles.code_system and lines.code = bundles.code
    left join {{ ref("stay_claims") }} as stay
        on
            lines.snapshot_id = stay.snapshot_id
            and lines.person_id = stay.person_id
            and lines.record_id = stay.claim_id
),

not_live as (
    select distinct
        lines.snapshot_id,
        lines.person_id,
        lines.record_id,
        coalesce(stay.admitted_on, lines.event_date) as first_day,
        coalesce(stay.discharged_on, lines.event_date) as last_day
    from ({{ standing_events("ppc", "non_live_birth", years_back=none) }}) as lines
    left join {{ ref("stay_claims") }} as stay
        on
            lines.snapshot_id = stay.snapshot_id
            and lines.person_id = stay.person_id
            and lines.record_id = stay.claim_id
),

not_live_days as (
    select
        snapshot_id,
        person_id,
        first_day,
        last_day,
        min(record_id) as record_id
    from not_live
    group by snapshot_id, person_id, first_day, last_day
),

dates as (
    select
        dated.snapshot_id,
        dated.person_id,
        dated.event_date,
        bool_and(dated.is_bundle) as is_bundle_only,
        bool_or(dated.has_own_date and not dated.is_bundle) as is_exact,
        {{ listed("dated.record_id") }} as evidence,
        {{ listed("coalesce(same_claim.record_id, not_live_days.record_id)") }} as not_live_evidence
    from dated
    left join not_live as same_claim
        on
            dated.snapshot_id = same_claim.snapshot_id
            and dated.person_id = same_claim.person_id
            and dated.record_id = same_claim.record_id
    left join not_live_days
        on
            dated.snapshot_id = not_live_days.snapshot_id
            and dated.person_id = not_live_days.person_id
            and dated.event_date between not_live_days.first_day and not_live_days.last_day
    group by dated.snapshot_id, dated.person_id, dated.event_date
),

neighbors as (
    select
        *,
        min(case when not is_bundle_only then event_date end) over later as next_billed,
        min(case when is_exact then event_date end) over later as next_exact,
        max(case when not_live_evidence is not null then event_date end) over (
            partition by snapshot_id, person_id order by event_date
        ) as last_not_live
    from dates
    window later as (partition by snapshot_id, person_id order by event_date desc)
),

-- A bundle dated before a delivery that is billed in its own right, or after one that was not
-- live, shows a visit. A delivery that is dated only by its discharge may be a week late.
candidates as (
    select *
    from neighbors
    where
        not (is_bundle_only and coalesce(
            {{ on_days("next_billed", "event_date", 8, 280) }}
            or {{ on_days("next_exact", "event_date", 1, 280) }}
            or {{ on_days("event_date", "last_not_live", 1, 84) }},
            false
        ))
),

kept as (
    select
        snapshot_id,
        person_id,
        true as is_kept,
        {{ each("dates") }} as event_date
    from (
        select
            snapshot_id,
            person_id,
            {{ spaced_dates("event_date", 180) }} as dates
        from candidates
        where not_live_evidence is null
        group by snapshot_id, person_id
    ) as spaced
)

select
    snapshot_id,
    person_id,
    event_date,
    case
        when candidates.not_live_evidence is not null then 'not a live birth'
        when kept.is_kept is null then 'within 180 days of an earlier delivery'
    end as removal,
    {{ together("evidence", "nullif(not_live_evidence, evidence)") }} as delivery_evidence
from candidates
left join kept using (snapshot_id, person_id, event_date)
