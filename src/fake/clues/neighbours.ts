import { lazy } from '../../caching.js'
import { readDescription } from '../../conventions/index.js'
import { enumValuesOf, metadataOf, type Schema } from '../../schema/index.js'
import type { RecordClues } from '../core/run.js'
import { momentRuleFor } from '../realism/time-rules.js'

interface Neighbour {
  name: string
  schemas: readonly Schema[]
}

/** Larger numbers are Unix milliseconds. */
export const LATEST_UNIX_SECONDS = 1e11

function isInMilliseconds({ name, schemas }: Neighbour): boolean {
  if (!momentRuleFor(name, 'number')) return false
  return schemas.map(metadataOf).some(({ description, examples }) => {
    const [example] = Array.isArray(examples) ? examples : []
    if (typeof example === 'number') return example > LATEST_UNIX_SECONDS
    return typeof description === 'string' && readDescription(description)?.unit === 'milliseconds'
  })
}

function hasUpperCaseEnums(properties: readonly Neighbour[]): boolean {
  const values = properties
    .filter(({ name }) => !/currency|country|method|code/.test(name))
    .flatMap(({ schemas }) => schemas.flatMap(enumValuesOf))
  return values.length > 1 && values.every((value) => /^[A-Z][A-Z\d_]*$/.test(String(value)))
}

/** The habits of a record's properties. Each is worked out when a value first depends on it. */
export function recordCluesOf(
  holder: string,
  model: string,
  properties: readonly Neighbour[],
): RecordClues {
  return {
    name: holder || model,
    model,
    propertyNames: properties.map(({ name }) => name),
    countsMilliseconds: lazy(() => properties.some(isInMilliseconds)),
    writesUpperCase: lazy(() => hasUpperCaseEnums(properties)),
  }
}
