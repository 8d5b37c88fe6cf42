-- Numerators by the member's product in December, for measures whose price depends on it.
with priced as (
    select
        contract,
        measure,
        year,
        year_end
    from {{ source("settings", "measure_parameters") }}
    where is_priced_by_product
),

december_products as (
    select
        priced.contract,
        priced.measure,
        priced.year,
        enrolled.person_id,
        {{ latest(
            "enrolled.product",
            "cast(least(enrolled.span_end, priced.year_end) as string) || cast(enrolled.span_start as string)",
        ) }} as product
    from priced
    inner join {{ ref("eligibility_rows") }} as enrolled
        on priced.contract = enrolled.contract and priced.year_end >= enrolled.span_start
    group by priced.contract, priced.measure, priced.year, enrolled.person_id
)

select
    contract,
    results.organization,
    measure,
    year,
    december_products.product,
    cast(sum(results.numerator) as bigint) as numerator
from {{ ref("member_results") }} as results
inner join december_products using (contract, measure, year, person_id)
where results.numerator > 0
group by contract, results.organization, measure, year, december_products.product
