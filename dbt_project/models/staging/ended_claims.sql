-- The claim versions that stop standing, and when. A version ends when a later one of the same
-- claim id is received, or a replacement or void that names it. A rejected record does nothing.
{% set version = "3 * " ~ days_between("date '1900-01-01'", "received_on") ~ " + version_rank" %}
with
{% for table in ["medical_claim", "pharmacy_claim"] %}
    {# Not a CTE, which DuckDB would copy whole. #}
    {% set records %}
        (
            select
                records.claim_id,
                records.original_claim_id,
                records.claim_frequency_code,
                {{ received_on("records") }} as received_on,
                {{ version_rank("records") }} as version_rank
            from {{ source("landed", table) }} as records
            where records.claim_status <> 'rejected'
        ) as accepted
    {% endset %}
    {{ table }}_removals as (
        select
            original_claim_id as claim_id,
            min(received_on) as removed_on,
            min_by(
                (case when version_rank = 2 then 'voided by ' else 'replaced by ' end) || claim_id,
                cast(received_on as string) || claim_id
            ) as removed_because
        from {{ records }}
        where claim_frequency_code between '7' and '8' and original_claim_id <> claim_id
        group by original_claim_id
    ),

    {{ table }}_changes as (
        select claim_id from {{ table }}_removals
        union all
        select claim_id
        from {{ records }}
        group by claim_id
        having min({{ version }}) < max({{ version }})
    ),

    {{ table }}_versions as (
        select
            '{{ table }}' as source_table,
            versions.*,
            removals.removed_on,
            removals.removed_because
        from (
            select distinct
                claim_id,
                received_on,
                version_rank
            from {{ records }}
            where claim_id in (select changes.claim_id from {{ table }}_changes as changes)
        ) as versions
        left join {{ table }}_removals as removals on versions.claim_id = removals.claim_id
    ),
{% endfor %}

versions as (
    select * from medical_claim_versions
    union all
    select * from pharmacy_claim_versions
),

followed as (
    select
        *,
        lead(received_on) over (
            partition by source_table, claim_id order by received_on, version_rank
        ) as resubmitted_on
    from versions
)

select
    source_table,
    claim_id,
    received_on,
    version_rank,
    least(resubmitted_on, removed_on) as ended_on,
    case
        when removed_on is null or resubmitted_on < removed_on
            then 'superseded by a later version'
        else removed_because
    end as ended_because
from followed
where coalesce(resubmitted_on, removed_on) is not null
