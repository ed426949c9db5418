import jsonPatch, { type Operation as PatchStep } from 'fast-json-patch'
import { type Issue, messageOf } from '../../errors.js'
import { MEGABYTE, megabytes, weightOf } from '../../memory.js'
import { ownValue, type Values } from '../../objects.js'
import { revive } from '../../protocols/index.js'
import { problemOf, type Shape } from '../../schema/index.js'
import { currentRecord } from '../queries/show.js'
import type { Collection } from '../store/collection.js'
import { invalidValues, WorldError } from '../store/world-error.js'
import { updateRecord } from './update.js'

/** A few dozen copies of a value into itself would fill the memory. */
const MAX_COPIED_BYTES = 4 * MEGABYTE

const OPERATIONS = new Set(['add', 'remove', 'replace', 'move', 'copy', 'test'])

export function isJsonPatch(body: unknown): body is PatchStep[] {
  return (
    Array.isArray(body) &&
    body.every((step) => OPERATIONS.has(step?.op) && typeof step.path === 'string')
  )
}

function refusal(step: PatchStep, index: number, error: unknown): WorldError {
  if (step.op === 'test') {
    return new WorldError('conflict', `The patch's test of ${step.path} failed; nothing is changed`)
  }
  // The library's further lines repeat the step and the whole record.
  const [cause] = messageOf(error).split('\n')
  const message = `cannot ${step.op} ${step.path}: ${cause}. Nothing is changed`
  return invalidValues([{ in: 'json', path: [index], message }])
}

function applySteps(record: Values, steps: readonly PatchStep[]): Values {
  let patched = structuredClone(record)
  let copiedBytes = 0
  for (const [index, step] of steps.entries()) {
    try {
      if (step.op === 'copy')
        copiedBytes += weightOf(jsonPatch.getValueByPointer(patched, step.from))
      if (copiedBytes > MAX_COPIED_BYTES) {
        throw new Error(`A patch may copy at most ${megabytes(MAX_COPIED_BYTES)}`)
      }
      patched = jsonPatch.applyOperation(patched, structuredClone(step), true).newDocument
    } catch (error) {
      throw refusal(step, index, error)
    }
  }
  return patched
}

/** The record's own properties that the steps change. */
function touchedKeys(steps: readonly PatchStep[], before: Values, after: Values): string[] {
  const pointers = steps.flatMap((step) => {
    if (step.op === 'test') return []
    return step.op === 'move' ? [step.path, step.from] : [step.path]
  })
  if (pointers.includes('')) return Object.keys({ ...before, ...after })
  return pointers.map((pointer) => jsonPatch.unescapePathComponent(pointer.split('/')[1] ?? ''))
}

/** A patch's own schema cannot say what its values must be, so the result is checked. */
function issuesOfResult(shape: Shape, key: string, after: Values): Issue[] {
  const member = shape.members.get(key)
  const value = ownValue(after, key)
  if (!member || (value === undefined && !member.required)) return []
  const problem =
    value === undefined
      ? { path: [], message: 'is required' }
      : problemOf([member.schema], revive(member.schema, value))
  if (!problem) return []
  const pointer = ['', key, ...problem.path].join('/')
  return [
    { in: 'json', path: [key], message: `${pointer}: ${problem.message}. Nothing is changed` },
  ]
}

/** Applies a JSON Patch (RFC 6902): all of its steps, or none if one fails. */
export function patchRecord(collection: Collection, id: string, steps: readonly PatchStep[]): void {
  const before = currentRecord(collection, id)
  const after = applySteps(before, steps)
  const keys = touchedKeys(steps, before, after)
  const issues = keys.flatMap((key) => issuesOfResult(collection.resource.shape, key, after))
  if (issues.length > 0) throw invalidValues(issues)
  const changes = keys.map((key) => [key, ownValue(after, key)])
  updateRecord(collection, id, Object.fromEntries(changes), { isShallow: true })
}
