models:
  - name: wcv
    description: >-
      A well-care visit in the year with a primary care or OB/GYN provider. One row for each
      member.
    config:
      meta:
        value_sets: [well_care, primary_care_provider, obstetric_provider]
        needs_specialty: true
        parameters:
          count_telehealth:
            about: Whether a visit by telehealth counts.
            default: true
          count_obstetrics:
            about: Whether an OB/GYN provider may give the visit.
            default: true
        numerator_records:
          - value_sets: [well_care]
            provider: is_primary_care or (is_obstetric and count_obstetrics)
            unless:
              a laboratory line: is_lab
              an inpatient claim: is_inpatient
              telehealth: >-
                not count_telehealth
                and (place_of_service_code in ('02', '10') or modifier_list && ['95', 'GT'])
    data_tests:
      - measure_shape
