import type { FilterConvention } from './convention.js'
import { operatorNamed } from './operators.js'

const PART = /^(.+)_(year|date)(?:_(.+))?$/

/** `?created__year=2026` and `?created__date__gte=2026-01-31`. */
export const partOfMoment: FilterConvention = {
  name: 'part of a moment',
  read(words) {
    const [, property, part, comparison] = PART.exec(words.join('_')) ?? []
    if (!property) return []
    if (part === 'year') return comparison ? [] : [{ property, operator: 'startsWith' }]
    const operator = operatorNamed(comparison ?? 'is')
    return operator ? [{ property, operator }] : []
  },
  suits: ({ shape }) => shape.isMoment && shape.kind !== 'number',
}
