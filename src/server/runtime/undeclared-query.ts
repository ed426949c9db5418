import { cached } from '../../caching.js'
import { alternativesOf, type Operation, rulesOf } from '../../contract/index.js'
import { asksForStream } from '../../conventions/index.js'
import { isNearMiss } from '../../names/index.js'
import type { Fields } from '../../schema/index.js'
import type { AnswerSource } from '../journal/journal.js'
import type { Call } from '../pipeline/call.js'
import type { Step } from '../pipeline/step.js'

/** A mock or a real back end may read any parameter. These sources read only the declared ones. */
const SOURCES_BY_CONTRACT: readonly AnswerSource[] = ['world', 'example', 'fake']

/** Leaves out cache busters such as `?_=17` and `?1699999999`, and what is too long for a name. */
const PLAIN_NAME = /^[_$]?[a-z][\w.-]{0,39}$/i

/** The server looks for a token under these names, whatever the contract says. */
const TOKEN_NAMES = ['access_token', 'token']

/** So that a client cannot fill the log and the memory with ever new names. */
const MOST_NAMES_AN_OPERATION = 20

const notesByOperation = new WeakMap<Operation, Map<string, string>>()

const queryFieldsOf = ({ definition }: Operation): Fields =>
  (definition.kind !== 'call' && definition.input?.query) || {}

function isCredential(operation: Operation, name: string): boolean {
  const checks = alternativesOf(rulesOf(operation).auth).flat()
  const isApiKey = checks.some(
    (check) => typeof check !== 'function' && check.type === 'apiKey' && check.name === name,
  )
  return isApiKey || TOKEN_NAMES.includes(name)
}

function undeclaredNames({ operation, raw: { query = {} } }: Call): string[] {
  return Object.keys(query).filter(
    (name) =>
      !Object.hasOwn(queryFieldsOf(operation), name) &&
      PLAIN_NAME.test(name) &&
      !isCredential(operation, name) &&
      !asksForStream({ [name]: query[name] }),
  )
}

/** The records of a `db.json` take any filter, and a file takes its name and size from the query. */
function readsAnyParameter({ world, operation }: Call): boolean {
  const { model } = world.engine()
  return Boolean(model.bindingOf(operation)?.resource.plain || model.fileBindingOf(operation))
}

function wordNote(operation: Operation, name: string): string {
  const meant = Object.keys(queryFieldsOf(operation)).find((known) => isNearMiss(name, known))
  const advice = meant
    ? `Did you mean "${meant}"?`
    : 'If the real API takes it, add it to the contract.'
  return `${operation.key} ignores the query parameter ${name}, which it does not declare. ${advice}`
}

function notesOf(call: Call): string[] {
  const { operation } = call
  const notes = cached(notesByOperation, operation, () => new Map<string, string>())
  return undeclaredNames(call).flatMap((name) => {
    const hasRoom = notes.has(name) || notes.size < MOST_NAMES_AN_OPERATION
    return hasRoom ? cached(notes, name, () => wordNote(operation, name)) : []
  })
}

/** Notes the query parameters that an operation does not declare, since one may be misspelt. */
export const undeclaredQueryStep: Step = {
  name: 'undeclared query',
  isCacheable: true,
  appliesTo: (call) => undeclaredNames(call).length > 0,
  async answer(call, next) {
    const answer = await next()
    if (!SOURCES_BY_CONTRACT.includes(answer.source) || readsAnyParameter(call)) return answer
    const notes = notesOf(call)
    return notes.length > 0 ? { ...answer, notes: [...(answer.notes ?? []), ...notes] } : answer
  },
}
