models:
  - name: col
    description: >-
      A colorectal cancer screening within its look-back of up to nine earlier years. One
      row for each member.
    config:
      meta:
        value_sets: [occult_blood_test, stool_dna_test, sigmoidoscopy, ct_colonography, colonoscopy,
          colorectal_cancer, colectomy, palliative_care, frailty, advanced_illness, dementia_medication,
          outpatient, observation, ed, telephone, e_visit, acute_inpatient_care, nonacute_inpatient_care]
        visits_need_context: true
        tables: [lab_result, pharmacy_claim]
        years_of_history: 9
        parameters:
          exclude_institutional:
            about: Whether members aged 66 or more who live in an institution are left out.
            default: false
          count_newer_tests:
            about: Whether stool DNA tests and CT colonography count.
            default: true
          exclude_frailty:
            about: >-
              Whether palliative care, or frailty with advanced illness, leaves a member out.
            default: true
          optional_exclusions:
            about: Whether a clinical exclusion removes only those who miss the numerator.
            default: false
        numerator_records:
          - value_sets: [occult_blood_test]
          - value_sets: [stool_dna_test]
            window: [year_start - interval 2 year, year_end]
            unless: {the program does not count this test: not count_newer_tests}
          - value_sets: [ct_colonography]
            window: [year_start - interval 4 year, year_end]
            unless: {the program does not count this test: not count_newer_tests}
          - value_sets: [sigmoidoscopy]
            window: [year_start - interval 4 year, year_end]
          - value_sets: [colonoscopy]
            window: [year_start - interval 9 year, year_end]
    data_tests:
      - measure_shape
