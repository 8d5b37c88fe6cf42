-- Each rate's numerator and denominator, overall and by race and ethnicity.
with totals as (
    select
        results.contract,
        results.organization,
        results.measure,
        results.year,
        members.race_stratum,
        members.is_hispanic,
        members.is_multiracial,
        sum(results.numerator) as numerator,
        sum(results.denominator) as denominator
    from {{ ref("member_results") }} as results
    inner join {{ ref("members") }} as members on results.person_id = members.person_id
    where results.organization is not null
    group by
        results.contract, results.organization, results.measure, results.year,
        members.race_stratum, members.is_hispanic, members.is_multiracial
),

-- A member can be in several strata: Hispanic members also stay in their non-White race.
strata as (
    {% for stratum in [
        "'overall'",
        "race_stratum",
        "case when is_hispanic then 'hispanic' end",
        "case when is_multiracial then 'multiracial' end",
    ] %}
        select
            *,
            {{ stratum }} as stratum
        from totals
        {{ "union all" if not loop.last }}
    {% endfor %}
)

select
    contract,
    organization,
    measure,
    year,
    stratum,
    cast(sum(numerator) as bigint) as numerator,
    cast(sum(denominator) as bigint) as denominator
from strata
where stratum = 'overall' or (stratum is not null and denominator > 0)
group by contract, organization, measure, year, stratum
