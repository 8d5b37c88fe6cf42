-- How many things of each kind could not be matched, out of how many.
{% set code_shapes = {
    "hcpcs": "[0-9A-Z]{5}",
    "revenue": "[0-9]{4}",
    "bill_type": "[1-9][0-9][0-9A-Z]",
    "ms-drg": "[0-9]{3}",
    "apr-drg": "[0-9]{3}",
    "cms-drg": "[0-9]{3}",
    "icd-9-cm": "[0-9]{3,5}|V[0-9]{2,4}|E[0-9]{3,4}",
    "icd-10-cm": "[A-Z][0-9A-Z]{2,6}",
    "icd-9-pcs": "[0-9]{3,4}",
    "icd-10-pcs": "[0-9A-HJ-NP-Z]{7}",
    "ndc": "[0-9]{11}",
    "cvx": "[0-9]{2,3}",
    "loinc": "[0-9]{1,7}-[0-9]",
    "taxonomy": "[0-9]{3}[0-9A-Z]{6}X",
} %}
{% set matches = adapter.dispatch("matches", "quality_withhold") %}
with codes as (
    select
        code_system,
        code
    from {{ ref("codes_in_use") }}
    -- A line with no taxonomy is listed under its NPI, which is no code.
    where
        code_system <> 'taxonomy'
        or code in (select roster.taxonomy from {{ source("landed", "provider") }} as roster)
        or code in (
            select specialties.specialty_key from {{ ref("specialties") }} as specialties
            except
            select roster.npi from {{ source("landed", "provider") }} as roster
        )
),

-- An original that is in the data has been ended. A replacement that names no other claim is left
-- out: an extract of final versions holds many, and they do no harm.
corrections as (
    {% for table in ["medical_claim", "pharmacy_claim"] %}
        select
            '{{ table }}' as source_table,
            coalesce(original_claim_id, claim_id) as claim_id
        from {{ source("landed", table) }}
        where
            claim_frequency_code between '7' and '8'
            and claim_status <> 'rejected'
            and (claim_frequency_code = '8' or original_claim_id <> claim_id)
        {{ "union all" if not loop.last }}
    {% endfor %}
),

originals as (
    select distinct
        source_table,
        claim_id
    from {{ ref("ended_claims") }}
),

known_drugs as (
    select ndc_code from {{ ref("drugs") }}
    union distinct
    select ndc_code from {{ ref("drug_matches") }}
),

race_rows as (
    {% for table in ["eligibility", "person_race"] %}
        select
            '{{ table }}' as source_table,
            race,
            ethnicity
        from {{ source("landed", table) }}
        {{ "union all" if not loop.last }}
    {% endfor %}
),

judged as (
    select
        'malformed_codes' as fault,
        code_system as subject,
        not case code_system
            {% for system, shape in code_shapes.items() %}
                when '{{ system }}' then {{ matches("code", "'^(" ~ shape ~ ")$'") }}
            {% endfor %}
        end as is_faulty
    from codes
    union all
    select
        'missing_originals' as fault,
        corrections.source_table as subject,
        originals.claim_id is null as is_faulty
    from corrections
    left join originals
        on
            corrections.source_table = originals.source_table
            and corrections.claim_id = originals.claim_id
    union all
    select
        'unknown_specialties' as fault,
        'medical_claim' as subject,
        not has_specialty as is_faulty
    from {{ ref("coded_events") }}
    where
        code_system = 'hcpcs'
        and not (is_lab or is_facility)
        and year(event_date) in (
            select measured.year from {{ source("settings", "measure_parameters") }} as measured
        )
    union all
    select
        'unknown_drugs' as fault,
        'pharmacy_claim' as subject,
        known.ndc_code is null as is_faulty
    from {{ source("landed", "pharmacy_claim") }} as fills
    left join known_drugs as known on fills.ndc_code = known.ndc_code
    union all
    select
        'unknown_race_terms' as fault,
        race_rows.source_table as subject,
        coalesce(races.has_unknown_term or ethnicities.has_unknown_term, false) as is_faulty
    from race_rows
    {{ join_race_texts("race_rows") }}
    union all
    select
        'missing_race' as fault,
        'eligibility' as subject,
        race_stratum is null and not is_hispanic as is_faulty
    from {{ ref("members") }}
    union all
    select
        'ambiguous_aliases' as fault,
        'person_alias' as subject,
        is_ambiguous as is_faulty
    from {{ ref("person_ids") }}
)

select
    fault,
    subject,
    count(case when is_faulty then 1 end) as faulty,
    count(*) as total
from judged
group by fault, subject
