import type { $ZodIssue } from 'zod/v4/core'
import type { Inputs, Operation } from '../../contract/index.js'
import type { Issue } from '../../errors.js'
import type { Values } from '../../objects.js'
import { setOwn } from '../../objects.js'
import { type Fields, isSchema, type Schema } from '../../schema/index.js'
import { LIMITS } from './limits.js'
import { parseBounded, parseField } from './parse-bounded.js'

/** Of a union's failures, those of the one option that the value was plainly meant for. */
function leavesOf(issue: $ZodIssue): $ZodIssue[] {
  if (issue.code !== 'invalid_union') return [issue]
  const near = issue.errors.filter(
    (option) =>
      !option.some(({ code, path }) => !path.length && /^invalid_(type|value)$/.test(code)),
  )
  if (near.length !== 1) return [issue]
  return near
    .flat()
    .flatMap((inner) => leavesOf({ ...inner, path: [...issue.path, ...inner.path] }))
}

export const toIssues = (location: string, issues: readonly $ZodIssue[]): Issue[] =>
  issues
    .slice(0, LIMITS.issues)
    .flatMap(leavesOf)
    .map(({ path, message }) => ({
      in: location,
      path: path.map((key) => (typeof key === 'number' ? key : String(key))),
      message: message.replace(/^Invalid input: expected \w+, received undefined$/, 'Required'),
    }))

/** What is wrong with a value. Empty where it is valid. */
export async function issuesIn(location: string, schema: Schema, value: unknown): Promise<Issue[]> {
  const result = await parseBounded(schema, value)
  return result.success ? [] : toIssues(location, result.error.issues)
}

export interface Validation {
  inputs: Inputs
  issues: Issue[]
  /** The same failures, as zod gave them. */
  zodIssues: $ZodIssue[]
}

/** Where a call is held to less, or to more, than its declared inputs. */
export interface Allowances {
  /** The schema of a JSON body, in place of the declared one. */
  json?: Schema | undefined
  /** Whether a failure at this place does not count. */
  excuses?(location: string, path: readonly PropertyKey[]): boolean
}

async function parseFields(
  fields: Fields,
  given: unknown,
  failures: $ZodIssue[],
  parsed: Values,
): Promise<Values> {
  const values = (given ?? {}) as Record<string, unknown>
  for (const name in fields) {
    const value = Object.hasOwn(values, name) ? values[name] : undefined
    const pending = parseField(fields[name] as Schema, value)
    const result = pending instanceof Promise ? await pending : pending
    if (!result.success) {
      for (const issue of result.error.issues.slice(0, LIMITS.issues)) {
        failures.push({ ...issue, path: [name, ...issue.path] })
      }
    }
    const kept = result.success ? result.data : value
    if (kept !== undefined) setOwn(parsed, name, kept)
  }
  return parsed
}

/**
 * Parses every part of a call that it has and that the contract declares, so that one refusal lists
 * every bad field.
 */
export async function validateInputs(
  { definition }: Operation,
  raw: Inputs,
  { json, excuses }: Allowances = {},
): Promise<Validation> {
  const declared =
    (definition.kind === 'call' ? { params: definition.params } : definition.input) ?? {}
  const validation: Validation = { inputs: { ...raw }, issues: [], zodIssues: [] }
  const inputs = validation.inputs as Record<string, unknown>
  for (const location in declared) {
    const own = (declared as Record<string, Schema | Fields | undefined>)[location]
    const wanted = location === 'json' ? (json ?? own) : own
    if (!wanted || !(location in raw)) continue
    let failures: $ZodIssue[] = []
    if (isSchema(wanted)) {
      const result = await parseBounded(wanted, inputs[location])
      if (result.success) inputs[location] = result.data
      else failures = result.error.issues
    } else {
      // A path parameter without a schema is still a parameter.
      inputs[location] = await parseFields(
        wanted,
        inputs[location],
        failures,
        location === 'param' ? { ...raw.param } : {},
      )
    }
    const counts = (issue: $ZodIssue): boolean =>
      !excuses || leavesOf(issue).some(({ path }) => !excuses(location, path))
    failures = failures.filter(counts).slice(0, LIMITS.issues)
    if (!failures.length) continue
    validation.zodIssues.push(...failures)
    validation.issues.push(...toIssues(location, failures))
  }
  return validation
}
