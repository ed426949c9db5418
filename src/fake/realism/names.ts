import type { Kind } from '../../conventions/index.js'

/** Names by kind of record. Where there are several lists, a name takes one word from each. */
export const NAMES: Partial<Record<Kind, readonly string[]>> = {
  article: [
    `
      A practical guide to | What we learned about | Getting started with | Five mistakes in | Rethinking
      A closer look at | The case for | One year of | Lessons from | How we approach | The hidden cost of`,
    `
      remote work | design systems | customer research | usage-based pricing | accessible forms | code review
      product analytics | release planning | technical writing | user onboarding | incident response
      open source | offline support`,
  ],
  book: [
    'The Last | The Silent | A Distant | The Hidden | The Winter | The Paper | Another | The Glass | The Long',
    'Harbor | Orchard | Lighthouse | Garden | Kingdom | Crossing | Letter | Island | Summer | Archive | River',
  ],
  branch: [
    'main | develop | release-2.4 | feature/search | fix/login-redirect | feature/dark-mode',
  ],
  category: [
    `
      Featured | New arrivals | Best sellers | Essentials | Outdoors | Home | Travel | Health | Family | Seasonal
      Accessories | Gifts | Education | Technology | Lifestyle | Sports | Food and drink | Arts | Music | Wellness`,
  ],
  company: [
    `
      Northwind | Bluepeak | Brightline | Cedarwood | Evergreen | Foxglove | Harborview | Ironbridge | Juniper
      Lakeshore | Meridian | Oakfield | Pinecrest | Redwood | Silverleaf | Stonegate | Westbrook`,
    'Labs | Logistics | Studio | Systems | Partners | Health | Foods | Energy | Media | Trading | Analytics',
  ],
  country: [
    'Canada | Germany | Japan | Brazil | France | Australia | India | Spain | Kenya | Mexico | Norway',
  ],
  event: [
    'Quarterly | Spring | Weekly | Annual | Regional | Autumn | Team | Partner | Community',
    'planning session | product demo | design review | kickoff | workshop | meetup | retrospective | summit',
  ],
  license: ['MIT License | Apache License 2.0 | BSD 3-Clause License | Mozilla Public License 2.0'],
  pet: [
    `
      Bella | Max | Luna | Charlie | Milo | Daisy | Rocky | Coco | Oliver | Nala | Teddy | Pepper | Biscuit | Willow
      Ziggy | Maple | Scout | Olive | Finn | Hazel | Mochi | Bruno | Poppy | Jasper | Cleo | Otis | Ruby | Simba
      Waffles | Juno | Archie | Penny | Gus | Rosie | Loki | Peanut | Winnie | Bear | Ginger | Murphy`,
  ],
  place: [
    'Riverside | Downtown | Harbor | Northgate | Lakeview | Old Town | Parkside | Union Square | Westfield',
    'Center | House | Plaza | Hall | Point | Court | Market | Commons',
  ],
  plan: ['Starter | Basic | Pro | Team | Business | Growth | Premium | Enterprise'],
  project: [
    'Billing | Customer | Search | Analytics | Mobile | Checkout | Inventory | Partner | Support | Content | Booking',
    'Portal | API | Dashboard | Service | Toolkit | Gateway | App | Platform | Sync',
  ],
  role: ['Admin | Editor | Viewer | Owner | Member | Billing manager | Support agent | Auditor'],
  system: [
    'prod | staging | dev | preview | canary',
    'web | api | worker | cache | search | billing | ingest | reports | auth | media | events',
  ],
  tag: [
    `
      featured | new | popular | urgent | favorite | seasonal | verified | trending | beta | recommended | limited
      premium | local | classic | priority | archived | follow-up | top-rated | community | starter`,
  ],
  task: [
    'Fix | Review | Update | Test | Simplify | Document | Redesign | Speed up | Translate',
    `
      the checkout flow | the password reset email | the search filters | the onboarding checklist | the invoice export
      the mobile navigation | the billing page | the notification settings | the file upload | the weekly report
      the sign-in form`,
  ],
  team: [
    `
      Engineering | Design | Marketing | Sales | Customer Support | Finance | Operations | Product | Security | Research
      Platform | Legal | People | Data | Growth`,
  ],
  work: [
    'Midnight | Golden | Electric | Northern | Fading | Wild | Velvet | Neon | Quiet',
    'Horizon | Echoes | Skies | Tides | Avenue | Hearts | Lights | Roads | Season | Signal | Waves',
  ],
}

/** Put before the noun of any other record: "Primary webhook". */
export const QUALIFIERS = `
  Primary | Default | Main | Standard | Shared | Internal | Regional | Weekly | Monthly | Custom | Global | Backup
  Partner | Customer | Marketing | Finance | Support | Mobile | European | Seasonal | Pilot | Legacy | Priority`

export const FILE_STEMS = `
  quarterly-report | team-photo | invoice | roadmap | floor-plan | meeting-notes | price-list | brand-guide | receipt
  contract | product-shot | budget | onboarding-guide`

export const FILE_TYPES = [
  ['pdf', 'application/pdf'],
  ['png', 'image/png'],
  ['jpg', 'image/jpeg'],
  ['csv', 'text/csv'],
  ['zip', 'application/zip'],
] as const
