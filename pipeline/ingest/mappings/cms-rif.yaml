description: >
  CMS's Research Identifiable Files, with the long column names of the Chronic Conditions
  Warehouse as CMS's synthetic RIF files have them. Everyone is in one plan, Medicare, so run
  with --contract.

tables:
  eligibility:
    files: beneficiary*
    # A row is a member's year, with an entitlement flag for each month.
    for_each: {month: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]}
    where: >
      [MDCR_ENTLMT_BUYIN_1_IND, MDCR_ENTLMT_BUYIN_2_IND, MDCR_ENTLMT_BUYIN_3_IND,
       MDCR_ENTLMT_BUYIN_4_IND, MDCR_ENTLMT_BUYIN_5_IND, MDCR_ENTLMT_BUYIN_6_IND,
       MDCR_ENTLMT_BUYIN_7_IND, MDCR_ENTLMT_BUYIN_8_IND, MDCR_ENTLMT_BUYIN_9_IND,
       MDCR_ENTLMT_BUYIN_10_IND, MDCR_ENTLMT_BUYIN_11_IND, MDCR_ENTLMT_BUYIN_12_IND
      ][month] <> '0'
    columns:
      person_id: BENE_ID
      birth_date: BENE_BIRTH_DT
      death_date: DEATH_DT
      enrollment_start_date: {sql: "make_date(try_cast(RFRNC_YR as integer), month, 1)"}
      enrollment_end_date: {sql: "last_day(make_date(try_cast(RFRNC_YR as integer), month, 1))"}
      payer: {constant: Medicare}
      plan: {constant: Medicare}
      sex: {column: BENE_SEX_IDENT_CD, values: {"1": male, "2": female}, otherwise: unknown}
      race:
        column: BENE_RACE_CD
        values:
          "1": white
          "2": black or african american
          "3": other
          "4": asian
          "5": hispanic
          "6": american indian or alaska native
        otherwise: unknown
      ethnicity: {column: RTI_RACE_CD, values: {"5": hispanic or latino}, otherwise: unknown}

  medical_claim:
    - files: carrier*
      where: &final FINAL_ACTION is distinct from 'N'
      columns:
        <<: &professional
          <<: &claim
            claim_id: CLM_ID
            person_id: BENE_ID
            claim_start_date: CLM_FROM_DT
            claim_end_date: CLM_THRU_DT
            hcpcs_code: HCPCS_CD
            diagnosis_code_type:
              column: PRNCPAL_DGNS_VRSN_CD
              values: {"9": icd-9-cm, "0": icd-10-cm}
            diagnosis_code_#: ICD_DGNS_CD#
            # The principal diagnosis has its own column, and the list need not begin with it.
            diagnosis_code_1: {sql: "coalesce(PRNCPAL_DGNS_CD, ICD_DGNS_CD1)"}
          claim_type: {constant: professional}
          claim_line_number: LINE_NUM
          claim_line_start_date: LINE_1ST_EXPNS_DT
          claim_line_end_date: LINE_LAST_EXPNS_DT
          place_of_service_code: LINE_PLACE_OF_SRVC_CD
          hcpcs_modifier_1: HCPCS_1ST_MDFR_CD
          hcpcs_modifier_2: HCPCS_2ND_MDFR_CD
          diagnosis_code_13: {sql: "nullif(ICD_DGNS_CD1, coalesce(PRNCPAL_DGNS_CD, ICD_DGNS_CD1))"}
          claim_status: {column: CARR_CLM_PMT_DNL_CD, values: {"0": denied}, otherwise: paid}
        rendering_npi: PRF_PHYSN_NPI
        billing_npi: ORG_NPI_NUM
        # CMS's specialty codes, for those that a measure asks about.
        rendering_taxonomy:
          column: PRVDR_SPCLTY
          values:
            "01": 208D00000X  # general practice
            "08": 207Q00000X  # family practice
            "11": 207R00000X  # internal medicine
            "16": 207V00000X  # obstetrics and gynecology
            "18": 207W00000X  # ophthalmology
            "26": 2084P0800X  # psychiatry
            "37": 208000000X  # pediatrics
            "38": 207RG0300X  # geriatrics
            "41": 152W00000X  # optometry
            "42": 367A00000X  # nurse midwife
            "50": 363L00000X  # nurse practitioner
            "62": 103T00000X  # psychologist
            "68": 103TC0700X  # clinical psychologist
            "80": 1041C0700X  # clinical social worker
            "84": 2083P0901X  # preventive medicine
            "97": 363A00000X  # physician assistant
          otherwise: ""

    - files: dme*
      where: *final
      columns:
        <<: *professional
        billing_npi: PRVDR_NPI

    - files: [inpatient*, snf*]
      where: *final
      columns:
        <<: &institutional
          <<: *claim
          claim_type: {constant: institutional}
          claim_line_number: CLM_LINE_NUM
          bill_type_code: {sql: CLM_FAC_TYPE_CD || CLM_SRVC_CLSFCTN_TYPE_CD || CLM_FREQ_CD}
          discharge_disposition_code: PTNT_DSCHRG_STUS_CD
          revenue_center_code: REV_CNTR
          rendering_npi: {sql: "coalesce(RNDRNG_PHYSN_NPI, AT_PHYSN_NPI)"}
          billing_npi: ORG_NPI_NUM
          diagnosis_code_25:
            sql: coalesce(ICD_DGNS_CD25, nullif(ICD_DGNS_CD1, coalesce(PRNCPAL_DGNS_CD, ICD_DGNS_CD1)))
          claim_status: {column: CLM_MDCR_NON_PMT_RSN_CD, values: {"": paid}, otherwise: denied}
        procedure_code_type:
          column: ICD_PRCDR_VRSN_CD1
          values: {"9": icd-9-pcs, "0": icd-10-pcs}
        procedure_code_#: ICD_PRCDR_CD#
        procedure_date_#: PRCDR_DT#
        admission_date: CLM_ADMSN_DT
        discharge_date: NCH_BENE_DSCHRG_DT
        drg_code: CLM_DRG_CD
        drg_code_type: {constant: ms-drg}

    - files: outpatient*
      where: *final
      columns:
        <<: *institutional
        procedure_code_type:
          column: ICD_PRCDR_VRSN_CD1
          values: {"9": icd-9-pcs, "0": icd-10-pcs}
        procedure_code_#: ICD_PRCDR_CD#
        procedure_date_#: PRCDR_DT#
        claim_line_start_date: REV_CNTR_DT
        hcpcs_modifier_1: HCPCS_1ST_MDFR_CD
        hcpcs_modifier_2: HCPCS_2ND_MDFR_CD

    - files: [hha*, hospice*]
      where: *final
      columns:
        <<: *institutional
        claim_line_start_date: REV_CNTR_DT
        hcpcs_modifier_1: HCPCS_1ST_MDFR_CD
        hcpcs_modifier_2: HCPCS_2ND_MDFR_CD

  pharmacy_claim:
    files: pde*
    where: *final
    columns:
      claim_id: PDE_ID
      person_id: BENE_ID
      dispensing_date: SRVC_DT
      ndc_code: PROD_SRVC_ID
      days_supply: DAYS_SUPLY_NUM
      quantity: QTY_DSPNSD_NUM
