-- SHRA: a health risk screening soon after each new enrollment in a product.
with product_rows as (
    select *
    from {{ ref("eligibility_rows") }}
    where contract in (select parameters.contract from ({{ parameters_of("shra") }}) as parameters)
),

runs as (
    {{ collapse("product_rows", "person_id, organization, contract, product", "span_start", "span_end") }}
),

-- An enrollment is new if the member was not in that plan and product in the 28 days before.
new_enrollments as (
    select
        person_id,
        organization,
        contract,
        run_start as event_date,
        max(case
            when long_term_institutional_flag then 'living in an institution'
            when elderly_waiver_flag then 'on the Elderly Waiver'
            when retroactive_flag then 'enrolled retroactively'
        end) as removal
    from runs
    where span_start = run_start
    group by person_id, organization, contract, product, run_start
    having coalesce({{ days_between("max(if(latest_end < run_start, latest_end, null))", "run_start") }} > 28, true)
),

enrollments as (
    select
        parameters.*,
        new_enrollments.person_id,
        new_enrollments.organization,
        new_enrollments.event_date,
        new_enrollments.removal,
        spans.span_end,
        greatest(parameters.screening_days, least(120, coalesce(attested.days, 0))) as allowed_days
    from new_enrollments
    inner join ({{ parameters_of("shra") }}) as parameters
        on
            new_enrollments.contract = parameters.contract
            and new_enrollments.event_date
            between parameters.year_start and least(parameters.year_end, parameters.cut_off)
    inner join {{ ref("enrollment_spans") }} as spans
        on
            {{ same_enrollment("new_enrollments", "spans") }}
            and new_enrollments.event_date between spans.span_start and spans.span_end
    left join {{ source("settings", "transition_days") }} as attested
        on
            new_enrollments.organization = attested.organization
            and parameters.contract = attested.contract
            and parameters.year = attested.year
),

eligible as (
    {{ screened(
        "enrollments",
        "when " ~ days_between("event_date", "span_end") ~ " < 59 then 'enrolled for fewer than 60 days'",
        age_date="last_day(event_date)",
    ) }}
),

screenings as (
    select
        {{ merged_id("screening") }} as person_id,
        screening.screening_date,
        screening.outcome
    from {{ source("landed", "screening") }} as screening
    {{ join_person_ids("screening") }}
),

outcomes as (
    select
        enrollments.measure_id,
        enrollments.organization,
        person_id,
        enrollments.event_date,
        bool_or(screenings.outcome = 'completed') as is_completed,
        {{ listed("concat_ws(' ', 'screening', outcome, cast(screening_date as string))") }}
            as evidence
    from enrollments
    inner join screenings using (person_id)
    where
        {{ on_days("screening_date", "enrollments.event_date", 0, "enrollments.allowed_days") }}
        and screenings.screening_date <= enrollments.cut_off
    group by enrollments.measure_id, enrollments.organization, person_id, enrollments.event_date
)

select
    {{ result(
        met="outcomes.is_completed",
        evidence="outcomes.evidence",
        event_date="eligible.event_date",
        missing="'a completed health risk screening'",
        due_date=add_days("eligible.event_date", "allowed_days"),
        removed=("removal", "'eligibility flag'"),
        excluded=[("not outcomes.is_completed", "refused or exempt", "outcomes.evidence")],
    ) }}
from eligible
left join outcomes using (measure_id, organization, person_id, event_date)
