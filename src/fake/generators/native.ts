import {
  accepts,
  type Demands,
  type Dictionary,
  dictionaryOf,
  ownTypeOf,
  returnSchemaOf,
  type Schema,
  sizeBounds,
  standInForSet,
} from '../../schema/index.js'
import { chanceAt, integerAt, pickAt, placeBelow } from '../core/place.js'
import { fail, failing, type Generate, LIMITS, rowScope } from '../core/run.js'
import { slugOf } from '../realism/naming.js'
import { DAY, momentNamed, recentMoment } from '../realism/time-rules.js'
import { compile } from './compile.js'
import { listGenerator } from './list.js'
import { numberGenerator } from './number.js'

/** The types that JSON lacks, and null. */
export function nativeGenerator(demands: Demands, name: string): Generate {
  const [base] = demands.bases as [Schema]
  const type = ownTypeOf(base)
  switch (type) {
    case 'null':
      return () => null
    case 'undefined':
    case 'void':
      return () => undefined
    case 'nan':
      return () => Number.NaN
    case 'symbol':
      return () => Symbol(name)
    case 'function':
      return (place, scope) => {
        const result = compile([returnSchemaOf(base) as Schema], name)(place, scope)
        return () => result
      }
    case 'bigint':
      return bigintGenerator(demands, name)
    case 'date':
      return dateGenerator(demands, name)
    case 'file':
      return fileGenerator(demands)
    case 'set': {
      const items = listGenerator(demands, name)
      return (place, scope) => new Set(items(place, scope) as unknown[])
    }
    case 'map':
      return mapGenerator(demands, dictionaryOf(base) as Dictionary, name)
    case 'custom':
      return customGenerator(demands, name)
    default:
      return failing(`the zod type "${type}" is not known`)
  }
}

function mapGenerator(demands: Demands, map: Dictionary, name: string): Generate {
  const generateKeys = listGenerator({ ...demands, bases: [standInForSet(map.key)] }, 'keys')
  return (place, scope) => {
    const keys = generateKeys(place, scope) as unknown[]
    const entries = keys.map((key, index): [unknown, unknown] => {
      const generateValue = compile([map.value], name)
      const valuePlace = placeBelow(place, -1 - index)
      return [key, generateValue(valuePlace, rowScope(scope, place, valuePlace, index))]
    })
    return new Map(entries)
  }
}

function boundsOf({ checks }: Demands, kind: 'greater_than' | 'less_than'): bigint[] {
  const inward = kind === 'greater_than' ? 1n : -1n
  return checks.flatMap((check) =>
    check.check === kind ? [BigInt(check.value.valueOf()) + (check.inclusive ? 0n : inward)] : [],
  )
}

function bigintGenerator(demands: Demands, name: string): Generate {
  const plausible = numberGenerator({ ...demands, schemas: [], checks: [], unsure: false }, name)
  const steps = demands.checks.flatMap((check) =>
    check.check === 'multiple_of' ? [BigInt(check.value)] : [],
  )
  const step = steps.reduce((product, factor) => product * factor, 1n) || 1n
  const bounds = [...boundsOf(demands, 'greater_than'), ...boundsOf(demands, 'less_than'), 0n]
  return (place, scope) => {
    const preferred = BigInt(Math.round(plausible(place, scope) as number))
    const spread = BigInt(integerAt(place, 0, 99))
    const near = [
      preferred,
      ...[spread, -spread, 0n].flatMap((offset) => bounds.map((bound) => bound + offset)),
    ]
    const candidates = near.flatMap((value) =>
      [0n, step, -step].map((shift) => value - (value % step) + shift),
    )
    const found = candidates.find((value) => accepts(demands.schemas, value))
    return (
      found ??
      (demands.unsure ? preferred : fail(scope.run, 'no bigint lies within its bounds', preferred))
    )
  }
}

function dateGenerator(demands: Demands, name: string): Generate {
  const moment = momentNamed(name)
  const min = Math.max(...boundsOf(demands, 'greater_than').map(Number))
  const max = Math.min(...boundsOf(demands, 'less_than').map(Number))
  if (min > max) return failing('its earliest date is after its latest', () => new Date(min))
  return (place, scope) => {
    const time = moment(place, scope)
    const inward = Math.floor(chanceAt(place, 1) * Math.min(max - min, 365 * DAY))
    if (time < min) return new Date(min + inward)
    return new Date(time > max ? max - inward : time)
  }
}

function fileGenerator(demands: Demands): Generate {
  const { min, max } = sizeBounds(demands)
  if (min > Math.min(max, LIMITS.characters * 16))
    return failing(`a file of ${min} bytes is too large to fake`)
  const types = demands.checks.find((check) => check.check === 'mime_type')?.mime ?? ['text/plain']
  return (place, scope) => {
    const type = pickAt(place, types)
    const extension = type === 'text/plain' ? 'txt' : type.replace(/^.*[/.]|\+.*$/g, '')
    const content = 'A sample file.\n'.padEnd(min, '.').slice(0, max)
    return new File([content], `${slugOf(scope)}.${extension}`, {
      type,
      lastModified: scope.run.now,
    })
  }
}

/** `z.custom` and `z.instanceof` say nothing about their values, so the usual ones are offered. */
function customGenerator({ schemas }: Demands, name: string): Generate {
  return (place, scope) => {
    const bytes = new TextEncoder().encode('A sample file.\n')
    const file = new File([bytes], 'sample.txt', {
      type: 'text/plain',
      lastModified: scope.run.now,
    })
    const json = compile([], name || 'name')(place, scope)
    const natives = [
      new Date(recentMoment(place, scope)),
      file,
      bytes,
      bytes.buffer,
      new URL('https://example.com/'),
    ]
    const candidates = [
      json,
      integerAt(place, 1, 100),
      true,
      {},
      [],
      ...natives,
      new Map(),
      new Set(),
      new Error('Failed'),
    ]
    return candidates.find((value) => accepts(schemas, value)) ?? null
  }
}
