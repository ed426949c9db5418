import type { Field } from './field.js'

export const FINANCE: Field = {
  signs: `
    finance financial bank banking accounting ledger transaction expense portfolio loan wallet
    payroll budget tax invoice bill payment investment`,
  names: {
    'bank_account ledger_account ledger wallet': `
      Everyday checking | Savings | Business account | Travel fund | Credit card | Petty cash
      Accounts payable | Emergency fund`,
    'expense bill': `
      Office rent | Electricity | Internet | Team lunch | Train tickets | Software licenses
      Insurance | Printer paper | Phone plan`,
    'fund portfolio investment': `
      Global Equity | Balanced Growth | Short-Term Bonds | Green Energy | Dividend Income
      Retirement 2050`,
    'loan mortgage': 'Home loan | Car loan | Student loan | Working capital | Equipment lease',
    'tax tax_rate': 'Standard VAT | Reduced VAT | Sales tax | Zero rated | Exempt',
    'discount coupon promotion voucher offer': `
      Spring sale | Welcome offer | Loyalty reward | Free shipping | Student deal | Black Friday
      Bundle and save`,
  },
  terms: {
    account_type: 'checking | savings | credit | business',
    transaction_type: 'payment | refund | transfer | deposit | withdrawal',
    'payment_terms =terms': 'Net 30 | Net 14 | Due on receipt',
    'card_network card_scheme': 'visa | mastercard | amex',
    'stock_exchange =exchange': 'NYSE | NASDAQ | LSE | XETRA',
    '=currency_name': 'US Dollar',
    currency_native_symbol: '$',
    decimal_separator: '.',
    thousands_separator: ',',
  },
  meanings: {
    category: `
      Groceries | Rent | Utilities | Transport | Salary | Dining out | Insurance | Travel
      Subscriptions | Healthcare`,
    reason: 'Duplicate charge | Goods returned | Billing correction',
  },
  descriptions: `
    Settled at the end of each month. | Covers rent and utilities. | Approved by the finance team.
    Reconciled with the bank statement. | Set aside for the next tax payment.
    Paid by standing order. | Includes fees and interest.`,
}
