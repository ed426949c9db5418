import { ruleFinder } from '../../names/index.js'
import { wordsOf } from './words.js'

interface MapKeys {
  usualKeys: readonly string[]
  /**
   * Each key names its value, as `source` does. Otherwise the dictionary's own name does, as
   * `prices` does.
   */
  describeValues: boolean
}

const keys = (text: string, describeValues = false): MapKeys => ({
  get usualKeys() {
    return wordsOf(text)
  },
  describeValues,
})

const findKeys = ruleFinder([
  [
    'metadata meta labels tags annotations attributes properties context extra data',
    keys('source | environment | reference', true),
  ],
  [
    'settings options config preferences params parameters',
    keys('theme | language | timezone', true),
  ],
  ['headers', keys('content-type | cache-control | x-request-id', true)],
  ['links urls', keys('self | html | documentation', true)],
  ['errors fields', keys('email | name | password')],
  ['prices rates balances amounts currencies currency_options', keys('usd | eur | gbp')],
  ['translations locales languages names titles descriptions', keys('en | de | fr')],
  ['permissions scopes', keys('read | write | admin')],
  ['features flags', keys('search | exports | dark_mode')],
  ['env variables', keys('REGION | LOG_LEVEL | API_URL', true)],
])

const STATES = keys('available | pending | archived')

/** The keys of a dictionary whose schema allows any. */
export const keysFor = (name: string): MapKeys => findKeys(name) ?? STATES
