# Minnesota DHS, 2009 Summary of Financial Incentives (September 2010). It covers 2003 to 2009.
title: Minnesota 2009 financial incentives
year: 2009
cut_off: "05-31"
published: mn-2009
withhold_percent: 1
population: {enrollment: any}

code_lists:
  well_care: [well_care, newborn_care_2009]

notice: Incentive prices and their formula are inferred, not published
assumptions:
  - >-
    The summary gives results, not formulas. The prices and the added-services formula are
    inferred from its payments and do not explain them all: five lead payments followed a fall,
    and nine rises went unpaid.
  - The state's codes and age bands were not found; ours are general knowledge.
  - We withhold 1% of net capitation and return it in proportion to points. Check the contract.

contracts:
  families_children:
    title: Families and Children
    products: [PMAP, MinnesotaCare]
    measures:
      well_child:
        title: Well-child services
        model: service_rate
        population: {ages: [0, 20]}
        parameters: {services: well_care, visits_only: true}
        years: [2004, 2100]
        scoring: {method: added_services, price: 90}
      lead_screening:
        title: Lead screening, 9 to 30 months
        model: lead
        years: [2004, 2100]
        scoring: {method: added_services, price: 50}
      chlamydia_screening:
        title: Chlamydia tests
        model: service_rate
        population: {ages: [16, 24], sex: female}
        parameters: {services: chlamydia_test}
        years: [2007, 2100]
        scoring: {method: added_services, price: 50}
      breast_cancer_screening:
        title: Mammograms
        model: service_rate
        population: {ages: [40, 69], sex: female}
        parameters: {services: mammogram}
        years: [2007, 2100]
        scoring: {method: added_services, price: 50}
      developmental_screening:
        title: Developmental screenings
        model: service_rate
        population: {ages: [0, 20]}
        parameters: {services: developmental_screening, mental_health_modifier: absent}
        years: [2007, 2100]
        scoring: {method: added_services, price: 25}
      mental_health_screening:
        title: Mental health screenings
        model: service_rate
        population: {ages: [0, 20]}
        parameters: {services: developmental_screening, mental_health_modifier: present}
        years: [2007, 2100]
        scoring: {method: added_services, price: 25}
      cervical_cancer_screening:
        title: Pap tests
        model: service_rate
        population: {ages: [21, 64], sex: female}
        parameters: {services: pap_test}
        years: [2007, 2008]
        baseline_year: 2005
        scoring: {method: added_services, price: 50}
      # These two are defined too loosely to measure, so they are scored from rates only.
      child_immunization:
        title: Immunizations at age 2
        rate_per: 1000
        years: [2007, 2008]
        scoring: {method: added_services, price: 50}
      newly_enrolled:
        title: Services to newly enrolled children
        rate_per: 1000
        years: [2004, 2007]
        scoring: {method: added_services, price: 30}
      dtr:
        title: Denial, termination or reduction notices
        scoring:
          method: element
          points_by_year: {2003: 10, 2004: 10, 2005: 10, 2006: 10, 2007: 20, 2008: 20, 2009: 25}
      g&a:
        title: Grievance and appeal reporting
        scoring:
          method: element
          points_by_year: {2003: 10, 2004: 10, 2005: 10, 2006: 10, 2007: 15, 2008: 15, 2009: 25}
      cp:
        title: Element CP
        scoring:
          method: element
          points_by_year: {2003: 20, 2004: 20, 2005: 10, 2006: 10, 2007: 10, 2008: 10}
      tp:
        title: Treating provider
        scoring:
          method: element
          partial: true
          points_by_year: {2003: 20, 2004: 25, 2005: 20, 2006: 20, 2007: 20, 2008: 20}
      npi tp/ptp: &npi
        title: Treating and pay-to provider identifiers
        scoring: {method: element, partial: true, points_by_year: {2009: 30}}
      qa:
        title: Quality assurance examination
        scoring:
          method: element
          points_by_year: {2003: 20, 2004: 20, 2005: 20, 2006: 20, 2007: 10, 2008: 10, 2009: 10}
      ms:
        title: Member services
        scoring:
          method: element
          points_by_year: {2003: 5, 2004: 10, 2005: 10, 2006: 5, 2007: 10, 2008: 10}
          points_by_plan:
            2005: {Itasca Medical Care: 5, PrimeWest Health: 5, South Country Health Alliance: 5}
      psy:
        title: Psychiatrist advisor
        scoring:
          method: element
          points_by_year: {2003: 5, 2004: 5, 2005: 5, 2006: 5, 2007: 5, 2008: 5}
      pb:
        title: Lead screening target
        scoring:
          method: element
          points_by_year: {2005: 10, 2006: 10, 2007: 10, 2008: 10, 2009: 10}

  seniors:
    title: Seniors
    products: [MSHO, MSC+, MSC]
    measures:
      cehe:
        title: Elder health evaluations
        model: service_rate
        population: {ages: [65, 150]}
        parameters: {services: elder_evaluation, visits_only: true}
        years: [2008, 2100]
        scoring: {method: flat_price, price: 30, extras: {cehe_additional_codes: 35}}
      dtr:
        title: Denial, termination or reduction notices
        scoring: {method: element, points_by_year: {2008: 20, 2009: 25}}
      g&a:
        title: Grievance and appeal reporting
        scoring: {method: element, points_by_year: {2008: 15, 2009: 25}}
      npi tp/ptp: *npi
      qa:
        title: Quality assurance examination
        scoring: {method: element, points_by_year: {2008: 10, 2009: 10}}
      cp: {title: Element CP, scoring: {method: element, points_by_year: {2008: 10}}}
      tp:
        title: Treating provider
        scoring: {method: element, partial: true, points_by_year: {2008: 20}}
      ms: {title: Member services, scoring: {method: element, points_by_year: {2008: 10}}}
      psy: {title: Psychiatrist advisor, scoring: {method: element, points_by_year: {2008: 5}}}
      cpa:
        title: Care plan audit
        scoring: {method: element, points_by_year: {2008: 5, 2009: 5}}
      ihra:
        title: Initial health risk assessment
        scoring: {method: element, points_by_year: {2008: 5, 2009: 5}}

  snbc:
    title: Special Needs BasicCare
    products: [SNBC]
    measures:
      dtr:
        title: Denial, termination or reduction notices
        scoring: {method: element, points_by_year: {2009: 25}}
      g&a:
        title: Grievance and appeal reporting
        scoring: {method: element, points_by_year: {2009: 25}}
      npi tp/ptp: *npi
      qa:
        title: Quality assurance examination
        scoring: {method: element, points_by_year: {2009: 10}}
      aipcc:
        title: Access information from primary care clinics
        scoring: {method: element, points_by_year: {2009: 5}}
      lsg:
        title: Local stakeholder group
        scoring: {method: element, points_by_year: {2009: 5}}

  ffs_optimal_care:
    title: Fee-for-service clinics
    withhold_percent: 0
    measures:
      ffs_optimal_care:
        title: Optimal diabetes or cardiovascular care
        years: [2008, 2100]
        scoring: {method: requests, price: 125, most_per_patient: 500}
