import type { Kind } from '../../conventions/index.js'
import type { WordLists } from './field.js'

/** What records are called that belong to no one field of work. Most are lookup tables. */
export const RECORD_NAMES: WordLists = {
  'order_status ticket_status task_status issue_status': `
    New | In progress | On hold | In review | Done | Cancelled`,
  // These suit any product, since a product's type is chosen without regard to its name.
  'product_type catalog_type item_type': `
    Essentials | Premium | Everyday | Outlet | Seasonal | Gifts | Limited edition | Clearance
    New arrivals | Classics`,
  // These suit the titles that tasks get.
  'todo_list checklist': `
    Backlog | This week | Next sprint | Launch plan | Website | Quick wins | Follow-ups
    Customer requests | Today | Someday`,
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
  photo_album: `
    Summer in Lisbon | Family | Wedding | Hiking weekend | New apartment | Birthday party
    Road trip | Garden | Winter holidays | Graduation | Pets | City lights | Beach days`,
  study_deck: `
    General knowledge | Quiz night | Daily review | Exam revision | Tricky questions | Warm-up
    Week 1 | Week 2 | Mixed topics | To learn next`,
  belonging: `
    Desk lamp | Notebook | Backpack | Coffee grinder | Umbrella | Headphones | Water bottle
    Toolbox | Camera | Bicycle pump | Wall clock | Keyboard | Travel mug`,
  memo: 'Meeting notes | Ideas | Follow-up | This week | Reminders | Open questions | Draft',
  alternate_title: 'Second Light | The Far Shore | Night Signals | Paper Moons | The Long Way',
  payment_method: 'Credit card | Bank transfer | Cash | Direct debit | Gift card | Invoice',
  '=province': 'Ontario | Texas | Bavaria | Queensland | Catalonia | Oregon | Alberta | Victoria',
  'invoice_line invoice_item': `
    Consulting | Design work | Monthly plan | Setup fee | Support hours | Hosting | Training`,
  document_type: 'Contract | Invoice | Passport | Receipt | Report | Certificate',
  'committee council': 'Finance | Audit | Education | Planning | Health and safety | Ethics',
  activity: 'Morning run | Team workshop | City walk | Cooking class | Swimming | Board games',
  training: 'First aid | Data protection | Leading a team | Fire safety | Sales basics',
  'brand manufacturer': `
    Northwind | Bluepeak | Brightline | Cedarwood | Evergreen | Foxglove | Ironbridge | Lakeshore
    Oakfield | Pinecrest | Silverleaf | Stonegate | Westbrook | Alder & Co. | Fjordline | Kestrel
    Larkspur | Marlow | Nimbus | Orchard Lane | Quill | Rowan | Tidewater | Wildfern | Yarrow`,
  variation: 'Small | Medium | Large | Black | White | Navy',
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

export const TAGS_OF_WORKS =
  'classic | popular | award-winning | favorite | bestseller | debut | featured'

export const CITIES = 'Lisbon | Tokyo | Berlin | Nairobi | Sydney | Toronto | Madrid'

export const PERSONAL_DEVICES = 'Work laptop | Home computer | Pixel 9 | iPhone 16 | Family tablet'

export const PUBLISHERS = 'Harbor Press | Juniper Books | Northlight Publishing | Redwood House'

/** For a record of which nothing is known. They could be the name of almost anything. */
export const NEUTRAL_NAMES = `
  Aurora | Horizon | Summit | Harbor | Juniper | Meridian | Cascade | Atlas | Willow | Beacon
  Orion | Cedar | Compass | Ember | Lumen | Maple | Nova | Pioneer | Quartz | Ridge | Sierra
  Terra | Vista | Zephyr | Cobalt | Delta | Falcon | Granite | Indigo | Laurel`

/** For any other text of which nothing is known. */
export const NEUTRAL_WORDS =
  'General | Standard | Regular | Basic | Common | Primary | Normal | Default'
