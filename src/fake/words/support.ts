import type { Field } from './field.js'

export const SUPPORT: Field = {
  signs: 'support helpdesk ticket conversation case faq complaint crm',
  names: {
    'case support_request inquiry': `
      Cannot sign in | Wrong amount on invoice | Order has not arrived | Export times out
      Change of address | Question about pricing | App crashes on start`,
    faq: `
      How do I reset my password? | Can I change my plan later? | When will my order ship?
      How do refunds work?`,
    'deal opportunity': `
      Annual renewal | Enterprise upgrade | Pilot project | Additional seats | New regional office
      Consulting package`,
    'conversation thread': `
      Question about my order | Feedback on the new design | Plans for Thursday | Welcome aboard
      Invoice for March`,
  },
  terms: {
    'case_resolution ticket_resolution issue_resolution disposition': `
      fixed | duplicate | answered | workaround`,
    sentiment: 'positive | neutral | negative',
    'urgency impact': 'low | medium | high',
    'case_origin ticket_channel payment_channel sales_channel': 'email | phone | chat | web',
  },
  meanings: {
    category: 'Billing | Account | Shipping | Technical issue | Feature request | Returns',
    'channel origin': 'email | chat | phone | web',
  },
  descriptions: `
    The customer wrote in twice about this. | Waiting for a reply from the customer.
    Passed on to the second-level team. | Solved by resetting the account.
    Affects a small number of users. | A call is booked for tomorrow. | Screenshots are attached.`,
}
