-- Every measure's rows in one table. A run builds only the measure models that it needs.
{% set measures = [
    ref("admissions"), ref("adv"), ref("amb_ed"), ref("amm"), ref("bcs"), ref("cbp"), ref("ccs"),
    ref("chl"), ref("cis"), ref("col"), ref("ctc"), ref("diabetes_eye"), ref("fmc"), ref("fuh"),
    ref("hba1c"), ref("iet"), ref("iet_2012"), ref("ima"), ref("lead"), ref("lsc"), ref("mma"),
    ref("optimal_care"), ref("ppc"), ref("readmissions"), ref("service_rate"), ref("shra"),
    ref("w30"), ref("wcv"),
] %}
with measured as (
    {% for measure in built(measures) %}
        select
            *,
            '{{ measure.identifier }}' as model
        from {{ measure }}
        {{ "union all" if not loop.last }}
    {% endfor %}
),

placed as (
    select
        measured.*,
        parameters.program,
        parameters.contract,
        parameters.measure,
        parameters.year,
        case
            when parameters.by_care_system then care_systems.care_system
            else measured.organization
        end as owner
    from measured
    inner join {{ source("settings", "measure_parameters") }} as parameters
        -- A shared catalog may still hold the table of a measure that another program built.
        on measured.measure_id = parameters.measure_id and measured.model = parameters.model
    left join {{ ref("care_systems") }} as care_systems
        on measured.person_id = care_systems.person_id and parameters.year = care_systems.year
)

select
    program,
    contract,
    owner as organization,
    measure,
    year,
    person_id,
    event_date,
    case when owner is null then 0 else numerator end as numerator,
    case when owner is null then 0 else denominator end as denominator,
    coalesce(reason, case when owner is null then 'attributed to no care system' end) as reason,
    evidence,
    case when owner is not null then missing end as missing,
    case when owner is not null then due_date end as due_date
from placed
