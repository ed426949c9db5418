import { $ZodObject } from 'zod/v4/core'
import type { Inputs } from '../../contract/inputs.js'
import type { RequestInput } from '../../contract/route.js'
import type { Values } from '../../objects.js'
import { isPlainObject, ownValue, setOwn } from '../../objects.js'
import { isSchema } from '../../schema/schema.js'
import { type Shape, shapeOf } from '../../schema/shape.js'
import { prune } from '../fit.js'

/** What a request's body says. */
export interface Body {
  /** Parsed, with defaults. Write-only values are left out. */
  values: unknown
  /** As it was sent. */
  sent: unknown
  shape: Shape | undefined
}

const forms = new WeakMap<object, Shape>()

/** The outline of a schema, or of a record of fields. */
export function shapeOfFields(fields: RequestInput['form']): Shape | undefined {
  if (!fields || isSchema(fields)) return fields && shapeOf(fields)
  const shape = forms.get(fields) ?? shapeOf(new $ZodObject({ type: 'object', shape: fields }))
  forms.set(fields, shape)
  return shape
}

export function bodyOf(declared: RequestInput | undefined, inputs: Inputs, raw: Inputs): Body {
  const part = inputs.json === undefined ? 'form' : 'json'
  const shape = shapeOfFields(declared?.[part])
  return { values: shape ? prune(inputs[part], shape) : inputs[part], sent: raw[part], shape }
}

/** Takes a record out of `{ data: … }` or `{ user: … }`. */
export function unwrapped(body: Body, record: Shape): Body {
  const { values, sent, shape } = body
  if (!isPlainObject(values)) return body
  const known = (object: Values): number =>
    Object.keys(object).filter((key) => record.members.has(key)).length
  const key = Object.keys(values).find(
    (it) =>
      isPlainObject(values[it]) && !record.members.has(it) && known(values[it]) > known(values),
  )
  if (key === undefined) return body
  return {
    values: values[key],
    sent: isPlainObject(sent) ? ownValue(sent, key) : undefined,
    shape: shape?.members.get(key)?.shape,
  }
}

/** The parsed values without the defaults that parsing added: a patch changes only what it names. */
export function onlySent(values: unknown, sent: unknown): unknown {
  if (!isPlainObject(values) || !isPlainObject(sent)) return values
  const kept: Values = {}
  for (const [key, value] of Object.entries(values))
    if (Object.hasOwn(sent, key)) setOwn(kept, key, onlySent(value, sent[key]))
  return kept
}

interface PatchStep {
  op: string
  path: string
  from?: string
  value?: unknown
}

export const isJsonPatch = (values: unknown): values is PatchStep[] =>
  Array.isArray(values) &&
  values.every((step) => typeof step?.op === 'string' && typeof step.path === 'string')

const keysOf = (pointer = ''): string[] =>
  String(pointer)
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'))

const partAt = (root: unknown, keys: readonly string[]): unknown =>
  keys.reduce(
    (holder, key) =>
      typeof holder === 'object' && holder ? ownValue(holder as Values, key) : undefined,
    root,
  )

function change(root: Values, op: string, keys: readonly string[], value: unknown): void {
  const [holder, key = ''] = [partAt(root, keys.slice(0, -1)), keys.at(-1)]
  if (Array.isArray(holder))
    holder.splice(
      key === '-' ? holder.length : Number(key),
      Number(op !== 'add'),
      ...(op === 'remove' ? [] : [value]),
    )
  else if (isPlainObject(holder)) setOwn(holder, key, op === 'remove' ? undefined : value)
}

/** The new values of the properties that a JSON Patch touches. A step that leads nowhere changes nothing. */
export function applyJsonPatch(record: Values, steps: readonly PatchStep[]): Values {
  const patched = structuredClone(record)
  const touched = new Set<string>()
  // A few dozen copies of a value into itself would fill the memory, so `copy` takes from the record as it was.
  for (const { op, path, from, value } of steps.filter((step) => step.op !== 'test')) {
    const isTransfer = op === 'move' || op === 'copy'
    const moved = isTransfer
      ? structuredClone(partAt(op === 'copy' ? record : patched, keysOf(from)))
      : value
    if (op === 'move') change(patched, 'remove', keysOf(from), undefined)
    change(patched, isTransfer ? 'add' : op, keysOf(path), moved)
    for (const [key] of [keysOf(path), keysOf(from)]) if (key !== undefined) touched.add(key)
  }
  return Object.fromEntries([...touched].map((key) => [key, ownValue(patched, key)]))
}
