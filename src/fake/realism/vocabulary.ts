import type { Rules } from '../../names/index.js'
import type { Make } from '../core/run.js'
import { oneOf } from './rules.js'

// Names whose values come from a small, well-known set.

/** These go before the general rules, which would take `token_type` for any type. */
export const SPECIFIC_WORD_RULES: Rules<Make<string>> = [
  ['token_type', oneOf('Bearer')],
  ['grant_type', oneOf('authorization_code')],
  ['http_method =method verb', oneOf('GET | POST | PUT')],
  ['payment_method payment_type', oneOf('card | bank_transfer | paypal')],
  [
    'event_type event_name =event',
    oneOf('order.created | user.updated | payment.succeeded | invoice.paid'),
  ],
  ['default_branch base_branch', oneOf('main')],
  ['card_brand card_type', oneOf('visa | mastercard | amex')],
  ['currency_symbol', oneOf('$')],
  [
    'aws_region cloud_region data_center availability_zone',
    oneOf('us-east-1 | us-west-2 | eu-west-1 | ap-southeast-2'),
  ],
  ['api_version', oneOf('v1')],
  ['bank bank_name', oneOf('First Harbor Bank | Meridian Credit Union | Oakfield Savings')],
  ['spdx_id', oneOf('MIT | Apache-2.0 | BSD-3-Clause')],
  ['statement_descriptor', oneOf('NORTHWIND LABS | BLUEPEAK STUDIO | JUNIPER FOODS')],
  ['role', oneOf('admin | member | member | editor | viewer')],
  ['scope scopes permission', oneOf('read | write | admin | profile | billing')],
  [
    'color colour hex',
    oneOf('#2563eb | #16a34a | #dc2626 | #f59e0b | #7c3aed | #0891b2 | #db2777 | #475569'),
  ],
]

export const COMMON_WORD_RULES: Rules<Make<string>> = [
  ['priority severity importance level risk', oneOf('low | medium | high')],
  ['visibility access privacy', oneOf('public | private')],
  ['environment env', oneOf('production | staging | development')],
  ['platform os', oneOf('web | ios | android | linux')],
  ['browser', oneOf('Chrome | Firefox | Safari')],
  ['device', oneOf('desktop | phone | tablet')],
  ['source medium referrer', oneOf('web | mobile | api | import')],
  ['provider', oneOf('google | github | apple | microsoft')],
  ['carrier courier', oneOf('UPS | FedEx | DHL | USPS')],
  ['protocol scheme', oneOf('https')],
  ['encoding charset', oneOf('utf-8')],
  ['format', oneOf('json | csv | pdf')],
  ['algorithm alg', oneOf('RS256 | ES256')],
  ['action operation', oneOf('create | update | approve | archive')],
  ['result outcome conclusion', oneOf('success')],
  ['interval frequency period', oneOf('day | week | month | year')],
  ['cron schedule', oneOf('0 9 * * 1 | */15 * * * * | 0 0 1 * *')],
  ['day weekday day_of_week', oneOf('Monday | Tuesday | Wednesday | Thursday | Friday')],
  [
    'sort sort_by order_by field column attribute property param parameter',
    oneOf('name | created_at | email | status'),
  ],
  ['=order direction sort_order', oneOf('asc | desc')],
  ['query q search term', oneOf('headphones | running shoes | desk lamp')],
  [
    'question prompt',
    oneOf('How do I reset my password? | Can I change my plan later? | When will my order ship?'),
  ],
  ['reason', oneOf('Requested by the customer | Duplicate entry | No longer needed')],
  ['unit uom', oneOf('kg | cm | pcs')],
  ['=size', oneOf('S | M | L | XL')],
  ['weather =condition forecast', oneOf('Sunny | Partly cloudy | Light rain | Overcast')],
  ['theme', oneOf('light | dark')],
  ['icon', oneOf('star | bell | folder | heart | bolt')],
  ['emoji', oneOf('🎉 | 🚀 | 👍 | 🌱')],
  ['material', oneOf('cotton | oak | steel | leather')],
  ['industry sector', oneOf('Software | Retail | Healthcare | Logistics | Education')],
  ['skill', oneOf('TypeScript | SQL | Figma | Copywriting | Negotiation')],
  ['interest hobby', oneOf('cycling | cooking | photography | chess | hiking')],
  [
    'feature capability',
    oneOf('single-sign-on | audit-log | exports | custom-domains | priority-support'),
  ],
  ['breed', oneOf('Labrador Retriever | Beagle | Border Collie | Poodle | Dachshund')],
  ['species', oneOf('dog | cat | rabbit')],
  ['symbol ticker', oneOf('AAPL | MSFT | NVDA | AMZN | TSLA')],
  ['airport iata', oneOf('SFO | JFK | LHR | NRT | CDG')],
  [
    'type kind mode strategy policy usage behavior method class tier',
    oneOf('standard | default | basic | custom'),
  ],
  ['salutation honorific', oneOf('Dr. | Prof. | Mx.')],
]
