-- Members in hospice at any time in the year, by a claim or by the flag on a span.
with signs as (
    select
        snapshot_id,
        person_id,
        record_id
    from ({{ events_to_year_end(none, "hospice") }}) as care
    union all
    select
        snapshots.snapshot_id,
        flagged.person_id,
        'eligibility hospice_flag' as record_id
    from {{ ref("eligibility_rows") }} as flagged
    inner join ({{ snapshots_of(none) }}) as snapshots
        on flagged.span_start <= snapshots.year_end and flagged.span_end >= snapshots.year_start
    where flagged.hospice_flag
)

{{ people_with("select * from signs") }}
