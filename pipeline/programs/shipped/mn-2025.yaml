# Minnesota DHS, Contract Year 2025 Quality Withhold Measures (October 26, 2024).
title: Minnesota 2025 quality withhold
year: 2025
baseline_years_back: 2
cut_off: "05-31"
published: mn-2025
stratified: true
withhold_percent: 5
population: {exclude_hospice: true, exclude_death: true}

readings:
  reference: baseline
  closed_gap: redistribute
  small_population: measure
  perfect_group: group
  overall_drop: allowed
  own_target: achievement

assumptions:
  - >-
    The document gives no dollar formula. We withhold 5% of net capitation (Minn. Stat. 256B.69
    subd. 5a(c)) and return it in proportion to points. Check this against the contract.
  - The equity method is rebuilt from the document's text, without its decision tree (Table 4).

# Keys that begin with x- only hold settings that several measures share.
x-shared:
  families_equity: &families_equity {method: equity, change: 5, share_decimals: 3}
  own_equity: &own_equity {method: equity, change: 3, share_decimals: 2, has_own_section: true}
  colorectal: &colorectal {method: fixed_target, change: 5, share_decimals: 2}
  dental: &dental
    allowed_gap_days: 31
    needs_year_end: false
    exclude_death: false
    count_denied_claims: false
  stakeholders: &stakeholders {stakeholder_meetings: 2, stakeholder_reports_on_time: 2}

contracts:
  families_children:
    title: Families and Children
    products: [PMAP, MinnesotaCare]
    measures:
      cis_combo10:
        title: Childhood immunizations, Combo 10
        model: cis
        scoring: {<<: *families_equity, points: 14}
      col_46_50:
        title: Colorectal cancer screening, ages 46-50
        model: col
        population: {ages: [46, 50], needs_year_end: false}
        scoring: {<<: *colorectal, points: 2}
      col_51_75:
        title: Colorectal cancer screening, ages 51-75
        model: col
        population: {ages: [51, 75], needs_year_end: false}
        scoring: {<<: *colorectal, points: 2}
      fuh_7:
        title: Follow-up after a mental illness stay, 7 days
        model: fuh
        population: {ages: [6, 150], age_on: event}
        parameters: {last_day: 7}
        scoring: {<<: *families_equity, points: 6}
      fuh_30:
        title: Follow-up after a mental illness stay, 30 days
        model: fuh
        population: {ages: [6, 150], age_on: event}
        scoring: {<<: *families_equity, points: 6}
      iet_initiation:
        title: Substance use treatment, initiation
        model: iet
        population: {ages: [13, 150], age_on: event}
        parameters: {part: initiation}
        scoring: {<<: *families_equity, points: 6}
      iet_engagement:
        title: Substance use treatment, engagement
        model: iet
        population: {ages: [13, 150], age_on: event}
        parameters: {part: engagement}
        scoring: {<<: *families_equity, points: 6}
      ppc_prenatal:
        title: Timely prenatal care
        model: ppc
        parameters: {part: prenatal}
        scoring: {<<: *families_equity, points: 7}
      ppc_postpartum:
        title: Postpartum care
        model: ppc
        parameters: {part: postpartum}
        scoring: {<<: *families_equity, points: 7}
      wcv:
        title: Well-care visits, ages 3-21
        population: {ages: [3, 21]}
        scoring: {<<: *families_equity, points: 18}
      w30_15:
        title: Six well-child visits by 15 months
        model: w30
        scoring: {<<: *families_equity, points: 7}
      w30_30:
        title: Two well-child visits from 15 to 30 months
        model: w30
        parameters: {by_months: 30, visits: 2}
        scoring: {<<: *families_equity, points: 7}
      equity_engagement:
        title: Health equity community engagement
        scoring:
          method: meetings
          points: 10
          held: equity_meetings_held
          most: 4
          points_each:
            equity_meetings_held: 0.5
            equity_meetings_documented: 1
            equity_meetings_with_action_plan: 1
      no_repeat_deficiencies:
        title: No repeat deficiencies
        scoring: {method: attested, points: 2, accept: ["yes", not_examined]}

  snbc:
    title: Special Needs BasicCare
    products: [SNBC]
    measures:
      adv:
        title: Annual dental visit
        population: {<<: *dental, ages: [18, 64]}
        scoring: {method: gap_to_goal, points: 14, share_decimals: 3}
      amb_ed:
        title: Emergency department visits
        population: {ages: [18, 64], enrollment: any, exclude_death: false}
        lower_is_better: true
        scoring: {<<: *own_equity, points: 14}
      col_46_50:
        title: Colorectal cancer screening, ages 46-50
        model: col
        population: {ages: [46, 50], needs_year_end: false}
        scoring: {<<: *colorectal, points: 5}
      col_51_64:
        title: Colorectal cancer screening, ages 51-64
        model: col
        population: {ages: [51, 64], needs_year_end: false}
        scoring: {<<: *colorectal, points: 5}
      fmc:
        title: Follow-up after an ED visit, multiple chronic conditions
        population: {ages: [18, 64]}
        scoring: {<<: *own_equity, points: 14}
      fuh_7:
        title: Follow-up after a mental illness stay, 7 days
        model: fuh
        population: {ages: [18, 64]}
        parameters: {last_day: 7}
        scoring: {<<: *own_equity, points: 7}
      fuh_30:
        title: Follow-up after a mental illness stay, 30 days
        model: fuh
        population: {ages: [18, 64]}
        scoring: {<<: *own_equity, points: 7}
      service_accessibility:
        title: Service accessibility
        scoring: {method: attested, points: 14}
      stakeholder_group:
        title: Stakeholder group
        scoring: {method: attested, points: 14, at_least: *stakeholders}
      no_repeat_deficiencies:
        title: No repeat deficiencies
        scoring: {method: attested, points: 6, accept: ["yes", not_examined]}

  seniors:
    title: Seniors
    products: [MSHO, MSC+]
    measures:
      adv:
        title: Annual dental visit
        population: {<<: *dental, ages: [65, 150]}
        scoring: {method: gap_to_goal, points: 15, share_decimals: 3}
      col:
        title: Colorectal cancer screening, ages 65-75
        population: {ages: [65, 75], needs_year_end: false}
        parameters: {exclude_institutional: true}
        scoring: {<<: *own_equity, points: 15}
      fmc:
        title: Follow-up after an ED visit, multiple chronic conditions
        population: {ages: [65, 150]}
        scoring: {<<: *own_equity, points: 15}
      shra:
        title: Initial health risk assessment
        population: {ages: [64, 150], exclude_hospice: false, exclude_death: false}
        scoring:
          {method: threshold, points: 15, target: 90, small_target: 85, small_below: 100, rate_decimals: 1}
      care_plan_audit:
        title: Care plan audit
        scoring: {method: attested, points: 15}
      stakeholder_group:
        title: Stakeholder group
        scoring: {method: attested, points: 15, at_least: *stakeholders}
      no_repeat_deficiencies:
        title: No repeat deficiencies
        scoring: {method: attested, points: 10, accept: ["yes", not_examined]}
