# MO HealthNet, Managed Care Performance Withhold Technical Specifications (July 1, 2019).
# State fiscal year 2020 scores calendar 2019; for fiscal 2021 give --year 2020, and so on.
title: Missouri SFY2020 performance withhold
year: 2019
cut_off: "06-30"
withhold_percent: 3
points_are: percent_of_capitation
population: {exclude_hospice: true}

code_lists:
  polycystic_ovaries: []
  well_care: [well_care, well_care_2019]
  vaccine_contraindication: [vaccine_contraindication, vaccine_anaphylaxis]

# The first that a plan meets is paid, if its measures earn less than the whole withhold.
supplements:
  - {percentile: 50, measures: 5, points: 1.50}
  - {percentile: 33.33, measures: 3, points: 0.75}

assumptions:
  - The percentiles are the ones you supplied. NCQA's Quality Compass is licensed and not shipped.
  - Missouri scores the rates that plans report. Rates from claims use no chart review.

# Keys that begin with x- only hold settings that several measures share.
x-shared:
  tiers: &tiers
    method: tiers
    points: 0.25
    by_rise: {0.5: 0.25, 1: 0.5, 1.5: 0.75, 2: 1, 4: 1.25, 6: 1.5}
    by_percentile: {33.33: 0.75, 50: 1}
  deliveries: &deliveries
    last_delivery: "11-05"
    enrolled_through_day: 56
    postpartum_first_day: 21
    postpartum_last_day: 56
    prenatal_edition: 2019

contracts:
  managed_care:
    title: Managed Care
    products: ["*"]
    measures:
      w15:
        title: Six well-child visits by 15 months
        model: w30
        parameters: {count_telehealth: false}
        scoring: *tiers
      w34:
        title: Well-child visits, ages 3-6
        model: wcv
        population: {ages: [3, 6]}
        parameters: {count_telehealth: false, count_obstetrics: false}
        scoring: *tiers
      awc:
        title: Adolescent well-care visits
        model: wcv
        population: {ages: [12, 21]}
        parameters: {count_telehealth: false}
        scoring: *tiers
      adv:
        title: Annual dental visit
        population: {ages: [2, 20]}
        scoring: *tiers
      cis_combo10:
        title: Childhood immunizations, Combo 10
        model: cis
        parameters: {optional_exclusions: true, mmr_from_parts: true}
        scoring: *tiers
      ima_combo1:
        title: Adolescent immunizations, Combo 1
        model: ima
        scoring: *tiers
      lsc:
        title: Lead screening by age 2
        scoring: *tiers
      mma_5_11:
        title: Asthma controller on 75% of days, ages 5-11
        model: mma
        population: {ages: [5, 11]}
        scoring: {<<: *tiers, points: 0.15}
      mma_12_18:
        title: Asthma controller on 75% of days, ages 12-18
        model: mma
        population: {ages: [12, 18]}
        scoring: {<<: *tiers, points: 0.10}
      cdc_hba1c_8:
        title: Diabetes, HbA1c below 8%
        model: hba1c
        population: {ages: [18, 75]}
        parameters: {exclude_frailty: true}
        scoring: *tiers
      ppc_prenatal:
        title: Timely prenatal care
        model: ppc
        parameters: {<<: *deliveries, part: prenatal}
        scoring: {<<: *tiers, points: 0.20}
      ppc_postpartum:
        title: Postpartum care
        model: ppc
        parameters: {<<: *deliveries, part: postpartum}
        scoring: {<<: *tiers, points: 0.20}
      chl:
        title: Chlamydia screening
        population: {ages: [16, 24], sex: female}
        scoring: {<<: *tiers, points: 0.10}
      fuh_30:
        title: Follow-up after a mental illness stay, 30 days
        model: fuh
        population: {ages: [6, 150], age_on: event}
        parameters: {without_practitioner: none, count_remote_care: false}
        scoring: *tiers
