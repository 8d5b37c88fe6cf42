# Minnesota DHS, 2015 Managed Care Withhold Technical Specifications (July 8, 2015).
title: Minnesota 2015 managed care withhold
year: 2015
cut_off: "05-31"
published: mn-2015
withhold_percent: 5
population: {count_denied_claims: false}

code_lists:
  ed_surgery: [ed_surgery_2010]
  mental_illness: [mental_illness, mental_illness_2012]
  self_harm: []

readings:
  share: exact

assumptions:
  - The document assigns no points. Its examples assume ten a measure, and so do we.
  - >-
    The document gives no dollar formula. We withhold 5% of net capitation (Minn. Stat. 256B.69
    subd. 5a(c)) and return it in proportion to points. Check this against the contract.

# Keys that begin with x- only hold settings that several measures share.
x-shared:
  ed_utilization: &ed_utilization
    title: Emergency department visits
    model: amb_ed
    population: {ages: [0, 64], enrollment: any}
    lower_is_better: true
    scoring: {method: reduction, points: 10, yearly: 0.10}
  admissions: &admissions
    title: Hospital admissions
    population: {ages: [1, 64], enrollment: any}
    lower_is_better: true
    scoring: {method: reduction, points: 10, yearly: 0.05}
  readmissions: &readmissions
    title: Readmissions within 30 days
    population: {ages: [1, 64]}
    lower_is_better: true
    scoring: {method: reduction, points: 10, yearly: 0.05, dropped_below: 100}

contracts:
  families_children:
    title: Families and Children
    products: [PMAP, MinnesotaCare]
    measures:
      amm_continuation:
        title: Antidepressant treatment for 180 days
        model: amm
        population: {ages: [18, 64], allowed_gap_days: 31}
        baseline_years_back: 2
        scoring: {method: gap_to_goal, points: 10, full_points_up_to: 75}
      w15:
        title: Six well-child visits by 15 months
        model: w30
        baseline_years_back: 2
        scoring: {method: gap_to_goal, points: 10, full_points_up_to: 75}
      # These baselines are fixed by statute, so they do not move with --year.
      ed_utilization: {<<: *ed_utilization, baseline_year: 2009}
      admissions: {<<: *admissions, baseline_year: 2011}
      readmissions: {<<: *readmissions, baseline_year: 2011}

  hennepin_health:
    title: Hennepin Health
    products: [Hennepin Health]
    measures:
      ed_utilization: {<<: *ed_utilization, baseline_year: 2012}
      admissions: {<<: *admissions, baseline_year: 2012}
      readmissions: {<<: *readmissions, baseline_year: 2012}
      iet_initiation:
        title: Substance use treatment, initiation
        model: iet_2012
        population: {ages: [18, 64]}
        scoring: {method: gap_to_goal, points: 10}
      fuh_30:
        title: Follow-up after a mental illness stay, 30 days
        model: fuh
        population: {ages: [18, 64]}
        parameters:
          first_day: 0
          discharged_alive: true
          without_practitioner: behavioral_revenue
          count_primary_care: true
        scoring: {method: gap_to_goal, points: 10}
      adv:
        title: Annual dental visit
        population: {ages: [18, 64], allowed_gap_days: 31, needs_year_end: false}
        scoring: {method: gap_to_goal, points: 10}
