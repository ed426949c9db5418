import { expect, test } from 'vitest'
import { passageWithClues, readDescription } from '../../src/conventions/index.js'

test.each([
  ['Currency, as in [ISO 4217](https://example.com/iso).', { standard: 'currency' }],
  ['The URL of the terms page.', { kind: 'url' }],
  ["The creator's email for this event", { kind: 'email' }],
  ['Valid values: `web`, `ftp` and `robot`.', { options: ['web', 'ftp', 'robot'] }],
  ['One of the following: DRAFT, SENT or PAID.', { options: ['DRAFT', 'SENT', 'PAID'] }],
  ['Possible values:\n- `low` - rarely\n- `high` - often', { options: ['low', 'high'] }],
  ['0 = off, 1 = on, 2 = automatic', { options: ['0', '1', '2'] }],
  ['How it is counted, e.g. kg, pcs, etc. Optional.', { examples: ['kg', 'pcs'] }],
  ['Shown as “gold” or “silver”.', { examples: ['gold', 'silver'] }],
  ['One of <b>live</b> or **test**.', { options: ['live', 'test'] }],
  ['When it applies (d = day, n = night)', { options: ['d', 'n'] }],
  ['Examples include G, PG and R', { examples: ['G', 'PG', 'R'] }],
  ['Who may see it (public or private)', { mentions: ['public', 'private'] }],
  ['Defaults to 30.', { mentions: ['30'] }],
  ['The city of the branch', { kind: 'city' }],
  ['How long it waits', { kind: 'span' }],
  ['How much it holds, in GB', { unit: 'gigabytes' }],
  ['Between 0 and 1.', { range: [0, 1] }],
  ['How long it took, in milliseconds.', { kind: 'span', unit: 'milliseconds' }],
  ['As DD/MM/YYYY.', { layout: 'DD/MM/YYYY' }],
  ['It has nine digits.', { digits: 9 }],
  ['Always lowercase.', { letterCase: 'lower' }],
])('%j holds a clue', (text, clues) => {
  expect(readDescription(text)).toEqual(clues)
})

test.each([
  'Between 3 and 20 characters.',
  'It can be added, removed or changed.',
  'It can be `null`.',
  'Defaults to empty.',
  'Set only if the status is `open` or `held`.',
  'It needs lowercase and uppercase letters.',
])('%j holds none', (text) => {
  expect(readDescription(text)).toBeUndefined()
})

test('what the name says already is no clue', () => {
  expect(readDescription('The URL of the avatar.', 'avatar_url')).toBeUndefined()
})

test('the passage with the clues is one sentence, where one holds them all', () => {
  expect(passageWithClues('Set by the bank. Follows ISO 4217. Rarely changes.')).toBe(
    'Follows ISO 4217.',
  )
})
