import type { Rules } from '../../names/index.js'

/** Names that the basic rules miss or misread, and the well-known name that means the same. */
export const SYNONYMS: Rules<string> = [
  ['profile_pic headshot', 'avatar'],
  ['pic', 'photo'],
  ['firm_name corporate_name dba_name operating_name trading_name legal_name', 'company'],
  [
    `payee payee_name payer provider_name beneficiary counterparty institution agency issuer_name
     sponsor sponsor_name =party`,
    'company',
  ],
  [
    `billing_name shipping_name from_name to_name caller_name agent_name name_on_card maintainer
     byline narrator photographer`,
    'user',
  ],
  ['=job', 'job_title'],
  ['twitter skype github telegram slack', 'username'],
  [
    `international_format national_format e164 cell caller callee caller_id did ani cli cld
     fax_number telephone_number contact_number cell_number tel_number from_number to_number
     sms_number whatsapp =sms forwarded_from cellphone cellphone_number mobile_no phone_no
     destination_number source_number virtual_number calling_number called_number dialed_number
     format_number`,
    'phone',
  ],
  [
    `from_address to_address reply_to smtp_from mail_from email_from sender_address =cc =bcc =mail
     support_contact`,
    'email',
  ],
  ['thoroughfare road addr1 addr_1', 'street'],
  ['addr2 addr_2 address_addition', 'line2'],
  ['birth_place place_of_birth hometown municipality', 'city'],
  ['billing_state shipping_state mailing_state home_state issuing_state', 'state_name'],
  ['subdivision administrative_area county_code state_abbreviation', 'state_code'],
  ['alpha2 alpha_2 iso2 iso_2 iso_country country_iso_code =iso_code', 'country_code'],
  ['currency_iso_code iso_currency_code', 'currency'],
  ['culture culture_name culture_info locale_code', 'locale'],
  ['lang_code', 'language'],
  ['color_code colour_code hex_code', 'color'],
  ['security_code cvv2 cvc2 cvv_code', 'cvc'],
  ['bic_code swift_bic', 'bic'],
  ['iban_number iban_code', 'iban'],
  ['ean_code upc_code ean13 barcode_number', 'barcode'],
  ['pin_code pin_number', 'pin'],
  ['otp_code sms_code email_code mfa_code totp', 'otp'],
  ['txid txhash', 'hash'],
  ['jti', 'uuid'],
  ['date_stamp', 'date'],
  ['login_name', 'username'],
  ['=thumb', 'thumbnail'],
  ['=isp', 'company'],
  ['web_address internet_address =iss referer', 'website'],
  ['img favicon', 'logo'],
  [
    'smtp_address server_address host_address proxy_host =dns nameserver cname apn smtp_server vhost ptr',
    'host',
  ],
  ['ipv6_gateway gateway_v6 ip_v6 address_v6 ip6', 'ipv6'],
  ['listen_address bind_address remote_address local_address client_address', 'ip'],
  ['=agent ua', 'user_agent'],
  ['directory dir folder_path mount_point =root', 'path'],
  ['subdomain', 'slug'],
  [
    `kid write_key read_key license_key signing_key encryption_key app_key auth_key stream_key
     session_key consumer_key client_key user_key =pass`,
    'secret',
  ],
  ['social_security_number', 'ssn'],
  ['crontab cron_expression', 'cron'],
  ['order_by sort_by group_by', 'field'],
  ['search_for search_text search_string search_query', 'query'],
]
