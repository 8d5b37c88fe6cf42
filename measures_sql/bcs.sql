-- BCS: a mammogram in the year or the one before. Removal of both breasts, at once or on two
-- dates, removes an unscreened member.
with eligible as (
    {{ eligible_members("bcs") }}
),

mammograms as (
    {{ people_with(events_to_year_end("bcs", "mammogram", years_back=1)) }}
),

mastectomies as (
    select
        snapshot_id,
        person_id,
        {{ listed("record_id") }} as evidence
    from (
        {{ events_to_year_end("bcs", ["bilateral_mastectomy", "unilateral_mastectomy"], none) }}
    ) as operations
    group by snapshot_id, person_id
    having
        bool_or(value_set = 'bilateral_mastectomy' or {{ has_modifier(["50"]) }})
        or count(distinct event_date) >= 2
)

select
    {{ result(
        met="mammograms.evidence is not null",
        evidence="mammograms.evidence",
        missing="'a mammogram'",
        excluded=[(
            "mastectomies.evidence is not null and mammograms.evidence is null",
            "bilateral mastectomy",
            "mastectomies.evidence",
        )],
    ) }}
from eligible
left join mammograms using (snapshot_id, person_id)
left join mastectomies using (snapshot_id, person_id)
