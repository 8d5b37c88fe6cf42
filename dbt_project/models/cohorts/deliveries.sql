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

dates as (
    select
        dated.snapshot_id,
        dated.person_id,
        dated.event_date,
        bool_and(dated.is_bundle) as is_bundle_only,
        {{ listed("dated.record_id") }} as evidence,
        {{ listed("not_live.record_id") }} as not_live_evidence
    from dated
    left join not_live
        on
            dated.snapshot_id = not_live.snapshot_id
            and dated.person_id = not_live.person_id
            and (
                dated.record_id = not_live.record_id
                or dated.event_date between not_live.first_day and not_live.last_day
            )
    group by dated.snapshot_id, dated.person_id, dated.event_date
),

-- A bundle dated weeks before a delivery that is billed in its own right shows a prenatal visit.
followed as (
    select
        *,
        min(case when not is_bundle_only then event_date end) over (
            partition by snapshot_id, person_id order by event_date desc
        ) as next_billed_delivery
    from dates
),

candidates as (
    select *
    from followed
    where not coalesce({{ on_days("next_billed_delivery", "event_date", 8, 280) }}, false)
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
    {{ together("candidates.evidence", "nullif(candidates.not_live_evidence, candidates.evidence)") }}
        as delivery_evidence
from candidates
left join kept using (snapshot_id, person_id, event_date)
