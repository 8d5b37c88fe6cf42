-- What each dispensed NDC holds, by every source that knows it.
with dispensed as (
    select code as ndc_code
    from {{ ref("codes_in_use") }}
    where code_system = 'ndc'
),

products as (
    select
        substances,
        route,
        strength,
        {{ each("split(product_codes, ' ')") }} as product_code
    from {{ ref("ndc_products") }}
    union all
    select
        substances,
        coalesce(route, dosage_form) as route,
        strength,
        product_code
    from {{ source("landed", "fda_product") }}
),

described as (
    select
        dispensed.ndc_code,
        products.substances,
        products.route,
        products.strength
    from dispensed
    inner join products on left(dispensed.ndc_code, 9) = products.product_code
    union all
    select
        dispensed.ndc_code,
        {{ listed("drug.ingredient") }} as substances,
        {{ listed("drug.route") }} as route,
        null as strength
    from dispensed
    inner join {{ source("landed", "drug") }} as drug on dispensed.ndc_code = drug.ndc_code
    group by dispensed.ndc_code
)

select distinct
    ndc_code,
    {{ words("substances") }} as substances,
    route,
    try_cast(strength as double) as strength
from described
