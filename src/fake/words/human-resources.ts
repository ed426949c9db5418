import type { Field } from './field.js'

export const HUMAN_RESOURCES: Field = {
  signs: `
    hr hris employee employment candidate applicant recruiting vacancy leave timesheet payslip
    job_posting`,
  names: {
    'job_posting vacancy job_opening job_role designation': `
      Product Manager | Backend Engineer | Account Executive | UX Designer | Data Analyst
      Recruiter | Office Manager | Support Specialist`,
    'leave leave_type leave_application absence time_off': `
      Annual leave | Sick leave | Parental leave | Unpaid leave | Study leave | Public holiday`,
    'benefit perk': `
      Health insurance | Pension plan | Transit pass | Learning budget | Gym membership`,
    shift: 'Morning | Afternoon | Night | Weekend | On call',
    holiday: "New Year's Day | Labor Day | Thanksgiving | Independence Day | Memorial Day",
    'division cost_center business_unit': `
      Operations | Retail | Corporate | Research | Field Services`,
  },
  terms: {
    'employment_type contract_type': 'full_time | part_time | contractor | intern',
    seniority: 'Junior | Senior | Lead | Principal',
    marital_status: 'single | married | divorced',
    'relationship relation': 'Spouse | Parent | Sibling | Friend',
    pronouns: 'they/them | she/her | he/him',
    '=suffix name_suffix': 'Jr. | Sr. | PhD | III',
    'name_prefix person_prefix contact_prefix user_prefix': 'Dr. | Prof. | Mx.',
    lead_source: 'Website | Referral | Trade show | Cold call',
    'ownership legal_form': 'Private | Public | Partnership | Nonprofit',
  },
  meanings: {
    'job position': `
      Product Manager | Backend Engineer | Recruiter | Data Analyst | Office Manager`,
    reason: 'Family vacation | Medical appointment | Moving house | Training course',
  },
  descriptions: `
    Agreed with the line manager. | Applies to all full-time staff.
    Hybrid, with two days a week in the office. | Reviewed once a year.
    Starts after the probation period. | Handled by the people team.
    Open to internal applicants too.`,
}
