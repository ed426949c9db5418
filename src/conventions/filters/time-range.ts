import type { FilterConvention } from './convention.js'
import { operatorNamed } from './operators.js'

const BOUND = /^(since|until|after|before|from|to|start|end)_?(?:date|time)?$|^date_(from|to)$/

/** What the moment of a record is called, likeliest first. */
const MOMENTS = ['date', 'timestamp', 'time', 'created', 'creation_date', 'date_created']

/** `?since=…` and `?dateTo=…` name no property. They bound the record's own moment. */
export const timeRange: FilterConvention = {
  name: 'range of time',
  read(words) {
    const [, prefix, suffix] = BOUND.exec(words.join('_')) ?? []
    const operator = operatorNamed(prefix ?? suffix ?? '')
    return operator ? MOMENTS.map((property) => ({ property, operator })) : []
  },
}
