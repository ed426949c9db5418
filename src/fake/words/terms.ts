import type { WordLists } from './field.js'

/** The values of properties that are common in every field of work. */
export const TERMS: WordLists = {
  rel: 'self | next | related',
  'operator op comparator comparison': 'equals | contains | in | greater_than',
  effect: 'allow | deny',
  trigger: 'manual | schedule | webhook | push',
  '=template template_key': 'welcome_email | order_confirmation | password_reset',
  '=prefix key_prefix': 'app | prod | shared',
  '=filter expression criteria =condition_expression': `
    status = active | amount > 100 | country = US`,
  'regex regexp pattern': '^[a-z0-9-]+$ | ^[A-Z]{2}[0-9]{4}$',
  '=schema': 'public | sales | reporting',
  'data_type value_type field_type column_type': 'string | number | boolean | date',
  '=col =column_name =field_name =attribute_name =property_name =parameter_name': `
    name | created_at | email | status`,
  file_type: 'pdf | png | csv',
  'user_type member_type': 'member | admin | guest',
  'address_type phone_type email_type': 'home | work | billing',
  'auth_type authentication_type authentication_method auth_method': `
    password | oauth2 | api_key`,
  'subtype sub_type classification variant =use': 'standard | primary | general',
  'tags keywords labels tag_list': 'featured, new | popular, seasonal | priority, follow-up',
  'permissions permission_set privilege privileges': 'read | write | admin',
  availability: 'Available | Limited | Sold out',
  rarity: 'Common | Uncommon | Rare',
  '=season seasonality': 'Spring | Summer | Autumn | Winter',
  '=month_name birthday_month birth_month': 'January | March | June | October',
  'continent sub_region subregion': 'Europe | Asia | Africa | North America | Oceania',
  capital: 'Ottawa | Berlin | Tokyo | Nairobi | Oslo',
  'abbreviation abbr acronym short_code': 'STD | INT | OPS | GEN | REG',
  'unit_abbreviation units_abbreviation unit_symbol': 'kg | cm | ml',
  'unit_name units_name unit_of_measure': 'kilogram | meter | liter | piece',
  time_zone_abbreviation: 'UTC | CET | EST | PST',
  '=utc_offset time_zone_offset gmt_offset': '+01:00 | -05:00 | +09:00',
  'delimiter separator': ', | ;',
  'css css_styles stylesheet styles': 'body { color: #1f2937; } | h1 { font-size: 2rem; }',
  '=style layout': 'Classic | Modern | Compact | Minimal',
  'alignment align': 'left | center | right',
  'border_radius radius_border padding font_size': '4px | 8px | 12px | 16px',
  date_format: 'YYYY-MM-DD | DD/MM/YYYY | MM/DD/YYYY',
  time_format: 'HH:mm | h:mm a',
  'opening_hours business_hours': 'Mon-Fri 9:00-17:00 | Daily 8:00-20:00',
  'motto slogan phrase quote greeting': `
    Always be prepared. | Small steps, every day. | Better together.
    Leave it better than you found it.`,
  'terms_and_conditions terms_of_service disclaimer legal_text privacy_policy return_policy': `
    Returns are accepted within 30 days of delivery.
    Prices include tax and may change without notice.`,
  'copyright attribution citation': '© 2026 Northwind Labs | © 2025 Juniper Media',
  'header footer placeholder display display_string label_text button_text': `
    Welcome back | Get started | Learn more | Your account | Thank you`,
  'line3 line_3 line4 line_4 address3 address4': 'Building B | Second floor | Rear entrance',
  '=category_path breadcrumb': 'Home > Kitchen | Sports > Running | Electronics > Audio',
  'dial_code calling_code country_prefix phone_number_country_code phone_country_code': `
    1 | 44 | 49 | 61`,
  sort_direction: 'asc | desc',
  'email_subject mail_subject message_subject': `
    Your order has shipped | Welcome aboard | Invoice for March | Reset your password
    Notes from today | Quick question`,
  'call_subject meeting_subject': `
    Quarterly check-in | Pricing follow-up | Product demo | Renewal`,
  'payment_memo payout_memo transaction_memo transfer_memo statement_text': `
    Monthly rent | March invoice | Travel refund | Team lunch`,
  'storage_account =bucket_name': 'acme-backups | media-uploads | team-reports',
  'bucket_title column_title lane_title': 'To do | In progress | In review | Done | Backlog',
  'reading_direction text_direction': 'ltr | rtl',
  'message_type notification_type': 'email | sms | push',
  acquisition: 'Website | Referral | Trade show | Newsletter',
  'exposure_time shutter_speed': '1/60 | 1/250 | 1/1000',
  'exif_make camera_make': 'Canon | Nikon | Fujifilm | Sony',
  'exif_model camera_model': 'EOS R6 | Z6 II | X-T5 | A7 IV',
  tax_code: 'VAT | GST | PST',
  audience: 'customers | partners | internal',
}
