import { singular, snakeCase } from '../../names/index.js'
import { ownValue } from '../../objects.js'
import type { Shape } from '../../schema/index.js'
import { findField } from '../lists/fields.js'
import type { Parameter } from '../operations/signature.js'
import { type Clause, joined, unknown } from './clause.js'
import { meansAll } from './find-filter.js'

/** A value of a parameter that asks for the records with a flag, or for those without it. */
export interface FlagValue {
  value: string
  /** The key of the flag. */
  flag: string
  isSet: boolean
}

const OPPOSITES: Readonly<Record<string, string>> = {
  public: 'private',
  private: 'public',
  open: 'closed completed done',
  active: 'completed done archived disabled',
  pending: 'completed done',
  draft: 'published',
  enabled: 'disabled',
  disabled: 'enabled',
}

function flagAmong(names: readonly string[], record: Shape): string | undefined {
  const members = names.flatMap((name) => [record.find(name), record.find(`is_${name}`)])
  return members.find((member) => member?.shape.kind === 'boolean')?.key
}

/** The flag that a word stands for: `draft` is `isPublished` when that is not set. */
export function flagValueOf(value: string, record: Shape): FlagValue | undefined {
  const name = snakeCase(value)
  const named = flagAmong([name, singular(name)], record)
  if (named) return { value, flag: named, isSet: true }
  const opposites = ownValue(OPPOSITES, name)?.split(' ') ?? [name.replace(/^(un|in|not_)/, '')]
  const opposite = flagAmong(opposites, record)
  return opposite ? { value, flag: opposite, isSet: false } : undefined
}

/** `?type=private` or `?show=unread`, where the records have the flags `private` and `read`. */
export function findFlagValues(
  { shape, plainName }: Parameter,
  record: Shape,
): FlagValue[] | undefined {
  // `?include=archived` adds records, and `?exclude=forks` takes them away.
  if (!/^(type|kind|status|state|filter|show|view|scope|visibility)$/i.test(plainName))
    return undefined
  const found = shape.values.flatMap((value) => flagValueOf(String(value), record) ?? [])
  return found.length > 0 ? found : undefined
}

/** The clause for what a client sent for such a parameter. */
export function readFlagValue(
  record: Shape,
  name: string,
  flags: readonly FlagValue[],
  given: unknown,
): Clause {
  if (meansAll(String(given))) return joined('all', [])
  const asked = flags.find(({ value }) => value === given)
  const field = asked && findField(record, asked.flag)
  if (!asked || !field) return unknown(name)
  // A flag that a record leaves out is not set.
  return { kind: 'comparison', field, operator: asked.isSet ? 'is' : 'isNot', value: true }
}
