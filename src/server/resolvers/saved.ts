import {
  canonicalJson,
  replyOf,
  type SavedAnswer,
  type SavedRequest,
} from '../../contract/index.js'
import { ownValue } from '../../objects.js'
import { followSaved } from '../../world/index.js'
import { withRefusals } from '../data/world.js'
import type { Answer, Call } from '../pipeline/call.js'
import { worldRequestOf } from '../pipeline/world-request.js'
import type { Resolver } from './resolver.js'

/** Decoding has made numbers and lists of some fields, so they are compared as sorted texts. */
function canonicalFields(fields: unknown): string {
  const pairs = Object.entries(fields ?? {}).flatMap(([name, values]) =>
    [values].flat().flatMap((value) => (typeof value === 'object' ? [] : `${name}=${value}`)),
  )
  return JSON.stringify(pairs.sort())
}

function isSameRequest(saved: SavedRequest, { raw, connection, operation }: Call): boolean {
  const { req } = connection.context
  const hasHeader = ([name, wanted]: [string, string | boolean]): boolean =>
    typeof wanted === 'string' ? req.header(name) === wanted : !!req.header(name) === wanted
  // What the contract does not declare, such as an API key, cannot tell two requests apart.
  const { definition } = operation
  const declared = definition.kind === 'endpoint' ? definition.input?.query : undefined
  const query = Object.entries(req.queries()).filter(([name]) => ownValue(declared, name))
  return (
    canonicalFields(saved.param) === canonicalFields(raw.param) &&
    canonicalFields(saved.query) === canonicalFields(Object.fromEntries(query)) &&
    canonicalFields(saved.form) === canonicalFields(raw.form) &&
    Object.entries(saved.header ?? {}).every(hasHeader) &&
    (saved.body === undefined || saved.body === raw.body) &&
    canonicalJson(saved.json) === canonicalJson(raw.json)
  )
}

function savedAnswerFor(call: Call): SavedAnswer | undefined {
  const { definition } = call.operation
  if (definition.kind !== 'endpoint' || !call.usesExamples) return undefined
  return definition.saved?.find(({ request }) => isSameRequest(request, call))
}

function answerOf(
  { operation }: Call,
  { status, example, text, contentType }: SavedAnswer,
): Answer {
  const reply = replyOf(operation, status)
  const headers = contentType ? { 'content-type': contentType } : undefined
  if (example !== undefined) {
    return { status, source: 'example', reply, headers, value: ownValue(reply?.examples, example) }
  }
  // `Response` refuses a body with these statuses.
  if (text === undefined || /^(204|205|304)$/.test(String(status))) {
    return { status, source: 'example', reply: { headers: reply?.headers } }
  }
  return {
    status,
    source: 'example',
    reply,
    text,
    response: new Response(text, { status, headers }),
  }
}

/** Makes the records agree with a saved success. Gives false where that is out of date. */
function follow(call: Call, { value }: Answer): boolean {
  const { world, operation } = call
  return withRefusals(() =>
    followSaved(world.openSession(), operation, worldRequestOf(call), value),
  )
}

/** Gives a request the answer that was saved for it. */
export function savedResolver(checksCredentials: boolean): Resolver {
  // The token in a saved login was not issued here, and would be refused.
  const needsOwnToken = ({ world, operation }: Call): boolean =>
    checksCredentials && world.engine().model.accountBindingOf(operation) !== undefined
  return {
    name: 'saved',
    appliesTo: (call) => savedAnswerFor(call) !== undefined,
    async answer(call, next) {
      const answer = answerOf(call, savedAnswerFor(call) as SavedAnswer)
      if (answer.status >= 300) return answer
      return !needsOwnToken(call) && follow(call, answer) ? answer : next()
    },
  }
}
