-- CIS Combo 10: ten vaccines by the second birthday, each dose on its own date.
{% set day_42 = add_days("birth_date", 42) %}
{% set first_birthday = birthday("birth_date", 1) %}
{% set vaccines = {
    "dtap_vaccine": ("dtap", day_42),
    "polio_vaccine": ("polio", day_42),
    "hib_vaccine": ("hib", day_42),
    "pneumococcal_vaccine": ("pneumococcal", day_42),
    "hepatitis_b_vaccine": ("hepatitis_b", "birth_date"),
    "newborn_hepatitis_b": ("hepatitis_b", "birth_date"),
    "mmr_vaccine": ("mmr", first_birthday),
    "measles_vaccine": ("measles", first_birthday),
    "mumps_vaccine": ("mumps", first_birthday),
    "rubella_vaccine": ("rubella", first_birthday),
    "chickenpox_vaccine": ("chickenpox", first_birthday),
    "hepatitis_a_vaccine": ("hepatitis_a", first_birthday),
    "rotavirus_two_dose_vaccine": ("rotavirus", day_42),
    "rotavirus_three_dose_vaccine": ("rotavirus", day_42),
    "flu_vaccine": ("flu", add_days("birth_date", 180)),
    "live_flu_vaccine": ("flu", birthday("birth_date", 2)),
} %}
{% set illnesses = ["hepatitis_b", "hepatitis_a", "chickenpox", "measles", "mumps", "rubella"] %}
{% set rows = {
    "DTaP": "dtap >= 4",
    "IPV": "polio >= 3",
    "Hib": "hib >= 3",
    "PCV": "pneumococcal >= 4",
    "HepB": "hepatitis_b >= 3 or had_hepatitis_b",
    "MMR": "mmr >= 1 or (
        (had_measles or measles >= 1) and (had_mumps or mumps >= 1) and (had_rubella or rubella >= 1)
    )",
    "VZV": "chickenpox >= 1 or had_chickenpox",
    "HepA": "hepatitis_a >= 1 or had_hepatitis_a",
    "rotavirus": "rotavirus >= 3 or two_dose_rotavirus >= 2",
    "flu": "flu >= 2",
} %}
with eligible as (
    {{ children_turning("cis", 2) }}
),

events as (
    select
        eligible.measure_id,
        eligible.organization,
        person_id,
        events.value_set,
        events.event_date,
        events.record_id,
        case
            when events.value_set = 'live_flu_vaccine' and eligible.year < eligible.live_flu_from_year
                then null
            when
                events.value_set in ('measles_vaccine', 'mumps_vaccine', 'rubella_vaccine')
                and not eligible.mmr_from_parts
                then null
            when
                events.value_set = 'newborn_hepatitis_b'
                and {{ days_between("birth_date", "events.event_date") }} > 7
                then null
            {% for value_set, (antigen, earliest) in vaccines.items() %}
                when events.value_set = '{{ value_set }}' and events.event_date >= {{ earliest }}
                    then '{{ antigen }}'
            {% endfor %}
        end as antigen
    from eligible
    inner join (
        {{ events_to_year_end("cis", vaccines | list + illnesses + ["vaccine_contraindication"], 2) }}
    ) as events using (snapshot_id, person_id)
    where events.event_date <= eligible.event_date
),

dates as (
    select
        measure_id,
        organization,
        person_id,
        antigen,
        event_date,
        bool_or(value_set = 'rotavirus_two_dose_vaccine') as is_two_dose,
        bool_and(value_set = 'newborn_hepatitis_b') as is_newborn_dose
    from events
    where antigen is not null
    group by measure_id, organization, person_id, antigen, event_date
),

doses as (
    select
        measure_id,
        organization,
        person_id,
        {% for antigen in vaccines.values() | map("first") | unique if antigen != "hepatitis_b" %}
            count_if(antigen = '{{ antigen }}') as {{ antigen }},
        {% endfor %}
        count_if(antigen = 'hepatitis_b' and not is_newborn_dose)
        + least(1, count_if(is_newborn_dose)) as hepatitis_b,
        count_if(is_two_dose) as two_dose_rotavirus
    from dates
    group by measure_id, organization, person_id
),

history as (
    select
        measure_id,
        organization,
        person_id,
        {% for illness in illnesses %}
            bool_or(value_set = '{{ illness }}') as had_{{ illness }},
        {% endfor %}
        {{ listed("if(value_set = 'vaccine_contraindication', record_id, null)") }}
            as contraindication,
        {{ listed("if(antigen is not null or value_set in (" ~ quoted(illnesses) ~ "), record_id, null)") }}
            as evidence
    from events
    group by measure_id, organization, person_id
),

judged as (
    select
        eligible.*,
        history.contraindication,
        history.evidence,
        concat_ws(
            ', ',
            {% for name, is_complete in rows.items() %}
                if({{ is_complete }}, null, '{{ name }}'),
            {% endfor %}
            null
        ) as lacking
    from eligible
    left join doses using (measure_id, organization, person_id)
    left join history using (measure_id, organization, person_id)
)

select
    {{ result(
        met="lacking = ''",
        evidence="eligible.evidence",
        missing="'doses of ' || lacking",
        due_date="eligible.event_date",
        excluded=[(
            "contraindication is not null and (lacking <> '' or not optional_exclusions)",
            "a contraindication to vaccines",
            "contraindication",
        )],
    ) }}
from judged as eligible
