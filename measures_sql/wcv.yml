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
    data_tests:
      - measure_shape
