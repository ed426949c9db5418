import { snakeCase } from '../../names/index.js'
import type { Shape } from '../../schema/index.js'
import type { Parameter } from '../operations/signature.js'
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

const TELLS_OF_A_CHANGE = /updated|modified|changed|deleted|expire|^last_/

/**
 * The filter that `?from=` stands for where the record's moment has a name of its own:
 * `event_time_from`. The parameter must be declared as a moment, since `from` may be a sender.
 */
export function nameOfTimeBound(
  { plainName, shape }: Parameter,
  record: Shape,
): string | undefined {
  const [, prefix, suffix] = BOUND.exec(snakeCase(plainName)) ?? []
  const bound = prefix ?? suffix
  if (!bound || !shape.isMoment) return undefined
  const members = [...record.members.values()]
  const moment = members.find((it) => it.shape.isMoment && !TELLS_OF_A_CHANGE.test(it.name))
  return moment && `${moment.name}_${bound}`
}
