-- Care with a substance use diagnosis: one row for each stay, and one for each other date.
-- ED and withdrawal care opens an episode, but is no treatment.
{% set models = ["iet", "iet_2012"] %}
{% set disorders = ["alcohol_use_disorder", "opioid_use_disorder", "other_substance_use_disorder"] %}
with diagnosed_lines as (
    {{ standing_events(models, disorders, years_back=2) }}
),

diagnosed_claims as (
    select
        snapshot_id,
        person_id,
        record_id,
        bool_or(value_set = 'alcohol_use_disorder') as is_alcohol,
        bool_or(value_set = 'opioid_use_disorder') as is_opioid
    from diagnosed_lines
    group by snapshot_id, person_id, record_id
),

service_lines as (
    {{ standing_events(
        models,
        substance_use_visits() + ["ed", "withdrawal_management", "monthly_opioid_treatment"],
        years_back=2,
        among=("record_id", "diagnosed_claims"),
    ) }}
),

lines as (
    {% for relation in ["service_lines", "diagnosed_lines"] %}
        select
            snapshot_id,
            person_id,
            record_id,
            event_date,
            value_set,
            place_of_service_code,
            case when not is_facility then provider_id end as professional
        from {{ relation }}
        where not is_inpatient
        {{ "union all" if not loop.last }}
    {% endfor %}
),

claim_days as (
    select
        snapshot_id,
        person_id,
        record_id,
        lines.event_date,
        diagnosed_claims.is_alcohol,
        diagnosed_claims.is_opioid,
        min(lines.professional) as professional,
        bool_or(lines.value_set in ('ed', 'withdrawal_management')) as is_crisis,
        bool_or(bool_or(
            lines.value_set in ('ed', 'withdrawal_management')
            or coalesce(lines.place_of_service_code = '23', false)
        )) over (partition by snapshot_id, person_id, record_id) as is_crisis_claim,
        bool_or(lines.value_set in ('ed', 'observation')) as can_become_stay,
        bool_or(lines.value_set = 'monthly_opioid_treatment') as is_monthly_treatment,
        coalesce(bool_or(
            lines.value_set in ({{ quoted(substance_use_visits()) }})
            and {{ is_ambulatory("lines.value_set", substance_use_places()) }}
        ), false) as has_visit_code
    from lines
    inner join diagnosed_claims using (snapshot_id, person_id, record_id)
    group by
        snapshot_id, person_id, record_id, lines.event_date,
        diagnosed_claims.is_alcohol, diagnosed_claims.is_opioid
),

placed_days as (
    select
        claim_days.*,
        stays.admitted_on,
        claim_days.has_visit_code and not claim_days.is_crisis as is_visit
    from claim_days
    left join {{ ref("stays") }} as stays
        on
            claim_days.snapshot_id = stays.snapshot_id
            and claim_days.person_id = stays.person_id
            and claim_days.can_become_stay
            and {{ becomes_stay("claim_days.event_date", "stays") }}
),

-- A claim is withdrawal management if it has such a service, or no other room and board.
withdrawal_claims as (
    select
        snapshot_id,
        person_id,
        record_id
    from (
        {{ standing_events(models, ["withdrawal_management", "room_and_board"], years_back=2) }}
    ) as lines
    where is_inpatient
    group by snapshot_id, person_id, record_id
    having
        bool_or(code_system <> 'revenue')
        or count(distinct code)
        = count(distinct case when value_set = 'withdrawal_management' then code end)
),

stay_claims as (
    select
        snapshot_id,
        person_id,
        claim_id as record_id,
        admitted_on
    from {{ ref("stay_claims") }}
),

stay_parts as (
    select
        snapshot_id,
        person_id,
        stay_claims.admitted_on,
        record_id,
        diagnosed_claims.is_alcohol,
        diagnosed_claims.is_opioid,
        withdrawal_claims.record_id is not null as is_withdrawal,
        diagnosed_claims.record_id is not null as is_diagnosed
    from stay_claims
    left join diagnosed_claims using (snapshot_id, person_id, record_id)
    left join withdrawal_claims using (snapshot_id, person_id, record_id)
    union all
    select
        snapshot_id,
        person_id,
        admitted_on,
        record_id,
        is_alcohol,
        is_opioid,
        true as is_withdrawal,
        not is_crisis_claim as is_diagnosed
    from placed_days
    where admitted_on is not null
)

-- A stay whose only diagnosis is its ED visit's ends that episode, but is no treatment of another.
{% set is_treatment_stay = "not bool_and(stay_parts.is_withdrawal) and bool_or(stay_parts.is_diagnosed)" %}
select
    snapshot_id,
    person_id,
    admitted_on as first_day,
    stays.discharged_on as event_date,
    true as is_stay,
    true as opens_episode,
    not bool_and(stay_parts.is_withdrawal) as initiates_itself,
    {{ is_treatment_stay }} as is_history,
    cast({{ is_treatment_stay }} as int) as treatments,
    false as has_second_provider,
    false as is_monthly_treatment,
    bool_or(stay_parts.is_alcohol) as is_alcohol,
    bool_or(stay_parts.is_opioid) as is_opioid,
    {{ listed("stay_parts.record_id") }} as evidence
from stay_parts
inner join {{ ref("stays") }} as stays using (snapshot_id, person_id, admitted_on)
group by snapshot_id, person_id, admitted_on, stays.discharged_on
having count(stay_parts.is_alcohol) > 0

union all

-- A facility claim has no `professional`, so it is never a second provider.
select
    snapshot_id,
    person_id,
    event_date as first_day,
    event_date,
    false as is_stay,
    bool_or(is_visit or is_crisis) as opens_episode,
    false as initiates_itself,
    bool_or(is_visit or not is_crisis_claim) as is_history,
    greatest(
        cast(bool_or(is_visit) as int), count(distinct case when is_visit then professional end)
    ) as treatments,
    count(distinct case when is_visit or is_crisis then professional end)
    > case when bool_or(is_crisis) then count(distinct case when is_crisis then professional end) else 1 end
        as has_second_provider,
    bool_or(is_monthly_treatment) as is_monthly_treatment,
    bool_or(is_alcohol) as is_alcohol,
    bool_or(is_opioid) as is_opioid,
    {{ listed("record_id") }} as evidence
from placed_days
where admitted_on is null
group by snapshot_id, person_id, event_date
