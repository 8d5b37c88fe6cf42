-- MMA: members with persistent asthma in both years, whose controller fills cover 75% of the days
-- from the year's first fill to December 31.
with eligible as (
    {{ eligible_members("mma") }}
),

year_before as (
    {{ coverage(
        "(select *, year_end as event_date from eligible) as members",
        "make_date(year - 1, 1, 1)", "make_date(year - 1, 12, 31)", "allowed_gap_days",
    ) }}
),

fills as (
    {{ events_to_year_end("mma", ["asthma_controller", "asthma_reliever"], years_back=1) }}
),

-- These drugs also treat other illnesses, so alone they need a diagnosis beside them.
other_uses as (
    select
        ndc_code as code,
        bool_or(value_set = 'asthma_antibody') as is_antibody
    from {{ ref("drug_matches") }}
    where value_set in ('leukotriene_modifier', 'asthma_antibody')
    group by ndc_code
),

dispensing_days as (
    select
        fills.snapshot_id,
        fills.person_id,
        fills.event_date,
        bool_or(other_uses.code is null) as is_specific,
        {{ listed("fills.record_id") }} as record_id,
        case
            when bool_or({{ contains_any("fills.route", "'inhal respiratory'") }}) then 1
            when bool_or(other_uses.is_antibody) then count(*)
            else sum(greatest(1, floor(fills.days_supply / 30)))
        end as events
    from fills
    left join other_uses on fills.code = other_uses.code
    group by fills.snapshot_id, fills.person_id, fills.event_date, fills.drug
),

signs as (
    select
        snapshot_id,
        person_id,
        event_date,
        record_id,
        0 as events,
        case
            when setting in ('outpatient', 'observation') then 'visit'
            when is_principal and (is_acute or setting = 'ed') then 'attack'
        end as sign
    from (
        {{ diagnosed_encounters("mma", "asthma", ["outpatient", "observation", "ed", "acute_inpatient_care"]) }}
    ) as encounters
    union all
    select
        snapshot_id,
        person_id,
        event_date,
        record_id,
        0 as events,
        'diagnosis' as sign
    from ({{ events_to_year_end("mma", "asthma", years_back=1) }}) as diagnoses
    union all
    select
        snapshot_id,
        person_id,
        event_date,
        record_id,
        events,
        if(is_specific, 'asthma drug', 'other drug') as sign
    from dispensing_days
),

asthma_years as (
    select
        snapshot_id,
        person_id
    from signs
    group by snapshot_id, person_id, year(event_date)
    having
        bool_or(sign = 'attack')
        or (count(distinct if(sign = 'visit', event_date, null)) >= 4 and sum(events) >= 2)
        or (sum(events) >= 4 and bool_or(sign in ('asthma drug', 'diagnosis')))
),

persistent as (
    select
        snapshot_id,
        person_id,
        count(*) as years_shown
    from asthma_years
    group by snapshot_id, person_id
),

lung_disease as (
    {{ people_with(events_to_year_end("mma", "asthma_exclusion", years_back=none)) }}
),

controller_fills as (
    select
        *,
        min(event_date) over (partition by snapshot_id, person_id) as first_day,
        least(year_end, cut_off) as last_day
    from fills
    where value_set = 'asthma_controller' and event_date >= year_start
),

periods as (
    select distinct
        snapshot_id,
        person_id,
        {{ days_between("first_day", "last_day") }} + 1 as period_days
    from controller_fills
),

covered as (
    {{ days_covered("controller_fills", "snapshot_id, person_id") }}
)

-- 74.5% rounds to 75.
select
    {{ result(
        met="1000 * covered.days_covered >= 745 * periods.period_days",
        evidence="covered.evidence",
        missing="'controller fills that cover 75% of days'",
        excluded=[
            ("coalesce(years_shown, 0) < 2", "persistent asthma not shown in both years", none),
            ("year_before.has_long_gap", "not continuously enrolled in the year before", none),
            ("lung_disease.evidence is not null", "another lung disease", "lung_disease.evidence"),
            ("periods.period_days is null", "no controller fill in the year", none),
        ],
    ) }}
from eligible
inner join year_before using (measure_id, organization, person_id)
left join persistent using (snapshot_id, person_id)
left join lung_disease using (snapshot_id, person_id)
left join periods using (snapshot_id, person_id)
left join covered using (snapshot_id, person_id)
