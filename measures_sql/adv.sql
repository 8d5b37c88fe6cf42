-- ADV: a dental visit in the year. Any line from a dental provider counts, and so does a listed
-- code on a dental claim; varnish from a medical provider does not.
with eligible as (
    {{ eligible_members("adv") }}
),

dental_lines as (
    select *
    from ({{ events_to_year_end("adv", ["dental_provider", "dental_service"]) }}) as lines
    where value_set = 'dental_provider' or is_dental_claim
),

visits as (
    {{ people_with("select * from dental_lines") }}
)

select
    {{ result(
        met="visits.evidence is not null",
        evidence="visits.evidence",
        missing="'a dental visit'",
    ) }}
from eligible
left join visits using (snapshot_id, person_id)
