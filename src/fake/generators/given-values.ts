import { cached } from '../../caching.js'
import { subjectNamed } from '../../conventions/index.js'
import { flatCase, nounOf } from '../../names/index.js'
import { setOwn, type Values } from '../../objects.js'
import { accepts, type Schema } from '../../schema/index.js'
import { integerAt, placeBelow } from '../core/place.js'
import type { KeyedProperty, Run } from '../core/run.js'
import type { GivenValues } from '../core/types.js'
import { valueByMethod } from './faker-method.js'

type Source = GivenValues[string]

const ANY_MODEL = '*'

/** `Patient.bloodType`. A key without a model is for any. */
export function splitValuesKey(key: string): { model: string; property: string } {
  const dot = key.lastIndexOf('.')
  return { model: dot < 0 ? ANY_MODEL : key.slice(0, dot), property: key.slice(dot + 1) }
}

/**
 * Whether the model in a key means an object.
 *
 * @param ownName The name of the object's schema, if it has one.
 * @param subject What a schema without a name goes by: its path, or the property that holds it.
 */
export function namesModel(model: string, ownName: string | undefined, subject: string): boolean {
  if (model === ANY_MODEL) return true
  if (ownName !== undefined) return flatCase(nounOf(model)) === flatCase(nounOf(ownName))
  return subjectNamed(model).noun === subjectNamed(subject).noun
}

/** The value as a property takes it: by itself, as the one item of a list, or a number as text. */
export function fitValue(schemas: readonly Schema[], value: unknown): unknown {
  const asText = typeof value === 'number' ? [String(value)] : []
  return [value, [value], ...asText].find((it) => accepts(schemas, it))
}

function pick(source: Source, { schemas }: KeyedProperty, place: number, run: Run): unknown {
  if ('faker' in source) {
    return valueByMethod(source.faker, place, run, (value) => accepts(schemas, value))
  }
  return fitValue(schemas, source[integerAt(place, 0, source.length - 1)])
}

/** Gives the values that the user chose for an object's properties, as overrides. */
export function valueGiver(values: GivenValues): NonNullable<Run['withGivenValues']> {
  const byProperty = new Map<string, { model: string; source: Source }[]>()
  for (const [key, source] of Object.entries(values)) {
    const { model, property } = splitValuesKey(key)
    const rules = cached(byProperty, property, () => [])
    // A rule for one model wins over a rule for any.
    if (model === ANY_MODEL) rules.push({ model, source })
    else rules.unshift({ model, source })
  }
  return (overrides, properties, ownName, scope) => {
    let all: Values | undefined = overrides
    for (const property of properties) {
      const rules = byProperty.get(property.key)
      if (!rules || (overrides && Object.hasOwn(overrides, property.key))) continue
      const rule = rules.find(({ model }) => namesModel(model, ownName, scope.subject.noun))
      const place = placeBelow(scope.place, property.step)
      const value = rule && pick(rule.source, property, place, scope.run)
      if (value === undefined) continue
      all = { ...all }
      setOwn(all, property.key, value)
    }
    return all
  }
}
