import type { Kind } from '../../conventions/index.js'
import type { WordLists } from './field.js'

/** What records are called that belong to no one field of work. Most are lookup tables. */
export const RECORD_NAMES: WordLists = {
  'order_status ticket_status task_status issue_status': `
    New | In progress | On hold | In review | Done | Cancelled`,
  'product_type catalog_type item_type': `
    Footwear | Apparel | Bags | Electronics | Furniture | Kitchenware | Books | Toys | Tools
    Stationery`,
  'todo_list checklist': `
    Groceries | This week | Moving house | Launch plan | Reading list | Home repairs
    Trip packing | Gift ideas | Garden | Someday`,
  folder: `
    Documents | Invoices | Contracts | Photos | Archive | Drafts | Reports | Shared | Templates
    Receipts`,
  'milestone sprint': `
    Private beta | Public launch | Mobile release | Spring cleanup | Version 2.0 | Security review`,
  template: `
    Welcome email | Order confirmation | Password reset | Monthly newsletter | Invoice reminder
    Event invitation`,
  'report dashboard': `
    Monthly revenue | Active users | Sales by region | Open tickets | Weekly summary
    Stock levels | Churn overview`,
  campaign: `
    Spring launch | Back to school | Holiday sale | Customer win-back | Referral push
    Summer newsletter`,
  'form survey': `
    Contact us | Customer satisfaction | Event registration | Job application | Product feedback`,
  board: 'Roadmap | Backlog | Marketing plan | Hiring | Bug triage | Ideas',
  'badge achievement award': `
    Early adopter | Top contributor | First steps | Ten-day streak | Team player | Explorer`,
  sport: 'Football | Tennis | Basketball | Swimming | Cycling | Rugby | Golf | Volleyball',
  'league tournament competition': `
    Premier Division | Spring Open | City Cup | Northern League | Winter Classic`,
  'plant flower crop': `
    Lavender | Monstera | Basil | Sunflower | Fern | Tomato | Olive tree | Tulip`,
}

/** For the rows of a lookup table that come after those named in `realism/names.ts`. */
export const MORE_NAMES: Partial<Record<Kind, string>> = {
  branch: `
    feature/export | fix/typo | release-2.5 | feature/sso | fix/timeout | chore/deps | docs/setup
    feature/filters | hotfix/payments | feature/api-keys`,
  category: `
    Books | Garden | Toys | Beauty | Office | Pets | Automotive | Photography | Crafts | Clearance`,
  country: `
    Italy | Sweden | Portugal | Ireland | Chile | Egypt | Poland | Vietnam | Nigeria | Argentina
    Netherlands | New Zealand | South Korea | United Kingdom | United States`,
  license: `
    GNU GPL v3.0 | ISC License | The Unlicense | GNU LGPL v2.1 | BSD 2-Clause License
    Eclipse Public License 2.0`,
  plan: `
    Free | Plus | Personal | Family | Student | Nonprofit | Startup | Scale | Agency | Studio
    Lite | Standard | Advanced | Unlimited | Essentials | Partner | Trial`,
  role: `
    Guest | Manager | Developer | Analyst | Moderator | Contributor | Reviewer | Approver
    Accountant | Operator | Author | Maintainer | Recruiter | Sales agent | Designer | Team lead
    Security officer`,
  tag: `
    draft | internal | bug | idea | research | design | important | review | blocked | question`,
  team: `
    Quality | Infrastructure | Partnerships | Procurement | Communications | Mobile | Analytics
    Facilities | Compliance | Customer Success`,
}

/** For a record of which nothing is known. They could be the name of almost anything. */
export const NEUTRAL_NAMES = `
  Aurora | Horizon | Summit | Harbor | Juniper | Meridian | Cascade | Atlas | Willow | Beacon
  Orion | Cedar | Compass | Ember | Lumen | Maple | Nova | Pioneer | Quartz | Ridge | Sierra
  Terra | Vista | Zephyr | Cobalt | Delta | Falcon | Granite | Indigo | Laurel`

/** For any other text of which nothing is known. */
export const NEUTRAL_WORDS =
  'General | Standard | Regular | Basic | Common | Primary | Normal | Default'
