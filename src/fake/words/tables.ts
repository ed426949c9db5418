/** Facts that belong together. The first column is the name of the thing. */
export interface Table {
  /** The column for each name of a property. The keys are read as those of `WordLists` are. */
  columns: Readonly<Record<string, number>>
  /** Rows are separated as the items of a word list are, and their cells by commas. */
  rows: string
}

export const CURRENCIES: Table = {
  columns: {
    '=code iso_code alpha3 alpha_3 =iso': 1,
    'symbol sign': 2,
  },
  rows: `
    US Dollar, USD, $ | Euro, EUR, € | Pound Sterling, GBP, £ | Japanese Yen, JPY, ¥
    Swiss Franc, CHF, Fr | Canadian Dollar, CAD, $ | Australian Dollar, AUD, $
    Indian Rupee, INR, ₹ | Brazilian Real, BRL, R$ | Swedish Krona, SEK, kr | Mexican Peso, MXN, $
    South Korean Won, KRW, ₩ | Polish Zloty, PLN, zł | Norwegian Krone, NOK, kr
    Danish Krone, DKK, kr | Chinese Yuan, CNY, ¥ | Turkish Lira, TRY, ₺
    South African Rand, ZAR, R | Singapore Dollar, SGD, $ | Thai Baht, THB, ฿
    Czech Koruna, CZK, Kč | Nigerian Naira, NGN, ₦ | Philippine Peso, PHP, ₱
    Hungarian Forint, HUF, Ft | New Zealand Dollar, NZD, $`,
}

export const COUNTRIES: Table = {
  columns: {
    '=code iso_code country_code alpha2 alpha_2 iso2 =iso': 1,
    'alpha3 alpha_3 iso3': 2,
    capital: 3,
  },
  rows: `
    Canada, CA, CAN, Ottawa | Germany, DE, DEU, Berlin | Japan, JP, JPN, Tokyo
    Brazil, BR, BRA, Brasília | France, FR, FRA, Paris | Australia, AU, AUS, Canberra
    India, IN, IND, New Delhi | Spain, ES, ESP, Madrid | Kenya, KE, KEN, Nairobi
    Mexico, MX, MEX, Mexico City | Norway, NO, NOR, Oslo | Italy, IT, ITA, Rome
    Sweden, SE, SWE, Stockholm | Portugal, PT, PRT, Lisbon | Ireland, IE, IRL, Dublin
    Chile, CL, CHL, Santiago | Egypt, EG, EGY, Cairo | Poland, PL, POL, Warsaw
    Vietnam, VN, VNM, Hanoi | Nigeria, NG, NGA, Abuja | Argentina, AR, ARG, Buenos Aires
    Netherlands, NL, NLD, Amsterdam | New Zealand, NZ, NZL, Wellington
    South Korea, KR, KOR, Seoul | United Kingdom, GB, GBR, London
    United States, US, USA, Washington`,
}

export const LANGUAGES: Table = {
  columns: {
    '=code iso_code language_code =iso =tag': 1,
  },
  rows: `
    English, en | German, de | French, fr | Spanish, es | Italian, it | Portuguese, pt | Dutch, nl
    Swedish, sv | Polish, pl | Japanese, ja | Korean, ko | Chinese, zh | Arabic, ar | Hindi, hi
    Turkish, tr | Greek, el | Czech, cs | Danish, da | Finnish, fi | Hebrew, he | Thai, th
    Vietnamese, vi | Ukrainian, uk | Swahili, sw | Indonesian, id`,
}

export const FLASHCARDS: Table = {
  columns: {
    '=front =question': 0,
    '=back =answer': 1,
  },
  rows: `
    What is the capital of Norway?, Oslo | How many sides has a hexagon?, Six
    What is H2O?, Water | Which planet is the largest?, Jupiter | What is 12 × 12?, 144
    Which ocean is the deepest?, The Pacific | What does gracias mean?, Thank you
    Who painted The Starry Night?, Vincent van Gogh | Which metal has the symbol Fe?, Iron
    What is the square root of 81?, Nine`,
}

export const AIRPORTS: Table = {
  columns: {
    '=code iata iata_code': 1,
    'city city_name': 2,
    '=country': 3,
  },
  rows: `
    Heathrow, LHR, London, United Kingdom | Schiphol, AMS, Amsterdam, Netherlands
    Haneda, HND, Tokyo, Japan | Changi, SIN, Singapore, Singapore
    Charles de Gaulle, CDG, Paris, France | Logan, BOS, Boston, United States
    Barajas, MAD, Madrid, Spain | Pearson, YYZ, Toronto, Canada
    Kastrup, CPH, Copenhagen, Denmark | Fiumicino, FCO, Rome, Italy
    Arlanda, ARN, Stockholm, Sweden | Incheon, ICN, Seoul, South Korea`,
}

/** For a record that is a `key` and a `value`. */
export const SETTINGS: Table = {
  columns: { '=key': 0, '=value': 1 },
  rows: `
    environment, production | team, platform | source, web | theme, dark | plan, business
    department, sales | tier, gold | channel, email | owner, operations | priority, high
    stage, review | color, blue | size, medium | audience, internal | layout, compact
    region, europe | format, pdf | frequency, weekly | visibility, private | currency, usd
    language, english | campaign, spring | project, website | role, editor | mode, automatic`,
}
