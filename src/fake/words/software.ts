import type { WordLists } from './field.js'

/** What the parts of any software product are called, as its settings pages list them. */
export const SOFTWARE_NAMES: WordLists = {
  field: `
    Due date | Budget | Region | Account owner | Priority | Start date | Website | Department
    Reference | Notes`,
  'variable secret': `
    DATABASE_URL | API_BASE_URL | LOG_LEVEL | SMTP_HOST | CACHE_TTL | SESSION_SECRET | APP_ENV
    MAX_WORKERS`,
  header: 'Accept | Authorization | Content-Type | Cache-Control | User-Agent | X-Request-Id',
  'plugin addon add_on': `
    Spell checker | Calendar sync | PDF export | Dark theme | Link previews | Audit log
    Two-step login | Spam filter`,
  'feature flag': `
    Single sign-on | Audit log | Custom domains | Bulk export | Dark mode | New checkout
    Offline access | Priority support`,
  'connector source': `
    Website | Mobile app | Newsletter | Partner feed | CSV import | Data warehouse | Help desk
    Online shop`,
  provider: 'Northwind | Bluepeak | Redwood Cloud | Harborview | Ironbridge | Lakeshore | Foxglove',
  'action operation': `
    Send email | Create ticket | Update record | Export report | Assign owner | Notify team
    Archive project | Approve request`,
  trigger: `
    Order placed | Form submitted | Payment failed | User signed up | Every morning
    Ticket closed | Stock runs low`,
  'step stage': 'Prepare | Review | Approve | Build | Test | Publish | Follow up | Wrap up',
  'state status transition': 'New | In progress | On hold | In review | Done | Cancelled',
  option: 'Standard | Express | Gift wrap | Extended warranty | Large | Small | Monthly | Yearly',
  'version release': '1.0.0 | 1.1.0 | 1.2.3 | 2.0.0 | 2.1.0 | 2.4.1 | 3.0.0 | 3.2.0',
  deployment: 'web-production | api-staging | worker-canary | docs-preview | admin-production',
  domain: 'example.com | shop.example.com | example.org | blog.example.org | example.net',
  platform: 'Web | iOS | Android | Windows | macOS | Linux',
  'region territory': `
    North America | Western Europe | Asia Pacific | Latin America | Middle East | Nordics | Oceania`,
  site: 'Head office | North campus | Berlin office | Main warehouse | Data center | Harbor plant',
  rack: 'Rack A1 | Rack A2 | Rack B1 | Rack B2 | Rack C1 | Rack C2',
  'vlan vrf subnet': 'management | office | guest | voice | storage | servers',
}
