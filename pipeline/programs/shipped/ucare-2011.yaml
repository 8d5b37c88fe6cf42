# UCare, 2011 Pay for Performance Program Measures and Anticipated Payment Rates.
title: UCare 2011 pay for performance
year: 2011
cut_off: "05-31"
organization: care_system
population: {enrollment: months, least_months: 11}

readings:
  poor_control: members_moved

assumptions:
  - The prices are UCare's anticipated ones; the document says that actual prices may differ.
  - A member belongs to the care system of their last attribution in the year.
  - UCare's table of checkups by age was not found; we follow Minnesota's schedule of 2011.

# Keys that begin with x- only hold settings that several measures share.
x-shared:
  bcs: &bcs
    title: Breast cancer screening
    population: {ages: [52, 69], sex: female}
  col: &col
    title: Colorectal cancer screening
    population: {ages: [50, 75]}
    parameters: {count_newer_tests: false, exclude_frailty: false, optional_exclusions: true}
  medicare_prices: &medicare_prices
    {method: network_percentile, price: 100, price_by_product: {MSHO: 125}}
  diabetes: &diabetes
    diabetes_eye:
      title: Diabetes, eye exam
      population: {ages: [18, 75]}
      scoring: {method: network_percentile, price: 50}
    hba1c_poor_control:
      title: Diabetes, HbA1c in poor control
      model: hba1c
      population: {ages: [18, 75]}
      parameters: {part: poor_control, one_ed_visit_suffices: true}
      lower_is_better: true
      scoring: {method: fall_in_rate, price: 100}
    diabetes_in_control:
      title: Diabetes, all results in control
      model: optimal_care
      population: {ages: [18, 75]}
      scoring: {method: flat_price, price: 150}
    diabetes_submitted:
      title: Diabetes, results submitted but not in control
      model: optimal_care
      population: {ages: [18, 75]}
      parameters: {part: diabetes_submitted}
      scoring: {method: flat_price, price: 25}

contracts:
  mhcp:
    title: Minnesota Health Care Programs
    products: [PMAP, MinnesotaCare, SNBC]
    measures:
      <<: *diabetes
      ctc:
        title: Child and Teen Checkups
        population: {ages: [0, 20]}
        scoring: {method: network_percentile, price: 50}
      chl:
        title: Chlamydia screening
        population: {ages: [16, 24], sex: female}
        scoring: {method: network_percentile, price: 25}
      ccs:
        title: Cervical cancer screening
        population: {ages: [24, 64], sex: female}
        scoring: {method: network_percentile, price: 25}
      bcs: {<<: *bcs, scoring: {method: network_percentile, price: 75}}
      col: {<<: *col, scoring: {method: network_percentile, price: 75}}
      lead:
        title: Lead screening, 9 to 30 months
        scoring:
          method: network_percentile
          price: 100
          only_if: {organization: UCare, item: lead_goal_met}

  medicare:
    title: Medicare Advantage, MSHO and MSC+
    products: [MSHO, MSC+, Medicare Advantage]
    measures:
      <<: *diabetes
      bcs: {<<: *bcs, scoring: *medicare_prices}
      col: {<<: *col, scoring: *medicare_prices}
      cvd_in_control:
        title: Cardiovascular disease, all results in control
        model: optimal_care
        population: {ages: [18, 75]}
        parameters: {part: cardiovascular_in_control}
        scoring: {method: flat_price, price: 100}
      cbp:
        title: High blood pressure in control
        population: {ages: [18, 75]}
        scoring: {method: flat_price, price: 75}
