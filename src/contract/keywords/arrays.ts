import type { KeywordCheck, Schema } from '../../schema/index.js'
import { canonicalJson, keywordCheck, passes } from './check.js'

/** No two items may be equal. */
export const uniqueItems = (): KeywordCheck =>
  keywordCheck<unknown[]>({ keyword: 'uniqueItems' }, 'array', (items, { fail }) => {
    const seen = new Set<unknown>()
    for (const [index, item] of items.entries()) {
      const key = item instanceof Blob ? item : canonicalJson(item)
      if (seen.has(key)) return fail('Invalid input: repeats an earlier item', index)
      seen.add(key)
    }
  })

/** Some items must fit the schema: by default, at least one. */
export const contains = (
  schema: Schema,
  { min = 1, max }: { min?: number; max?: number } = {},
): KeywordCheck =>
  keywordCheck<unknown[]>({ keyword: 'contains', schema, min, max }, 'array', (items, { fail }) => {
    const count = items.filter((item) => passes(schema, item)).length
    if (count < min) fail(`Too few matching items: expected at least ${min}, found ${count}`)
    if (max !== undefined && count > max)
      fail(`Too many matching items: expected at most ${max}, found ${count}`)
  })

/** Items that another keyword has judged, if the array fits every schema of `when`. */
interface EvaluatedItems {
  when?: readonly Schema[]
  /** This many from the start. */
  first?: number
  matching?: Schema
}

/** Items that none of `evaluated` covers must fit the schema. */
export const unevaluatedItems = (
  schema: Schema,
  evaluated: readonly EvaluatedItems[],
): KeywordCheck =>
  keywordCheck<unknown[]>(
    { keyword: 'unevaluatedItems', schema },
    'array',
    (items, { mustFit }) => {
      const active = evaluated.filter(({ when = [] }) =>
        when.every((condition) => passes(condition, items)),
      )
      for (const [index, item] of items.entries()) {
        const isCovered = active.some(
          ({ first = 0, matching }) => index < first || (matching && passes(matching, item)),
        )
        if (!isCovered) mustFit(schema, item, index)
      }
    },
  )
