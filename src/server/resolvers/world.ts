import { bodySchemaOf, type Operation, replyOf, successStatus } from '../../contract/index.js'
import type { Values } from '../../objects.js'
import { deepMerge, isPlainObject } from '../../objects.js'
import type { Schema } from '../../schema/index.js'
import { shapeOf } from '../../schema/index.js'
import type { WorldAnswer } from '../../world/index.js'
import {
  carryOut,
  echoesOf,
  fakeWithEchoes,
  fillOverview,
  isWriting,
  wholeReplyValues,
  withRealReferences,
} from '../../world/index.js'
import { describeProblem, fakeFor, placeOfCall } from '../data/fakes.js'
import { withRefusals } from '../data/world.js'
import type { Answer, Call } from '../pipeline/call.js'
import { worldRequestOf } from '../pipeline/world-request.js'
import { chooseBody } from '../request/choose-body.js'
import { issuesIn } from '../validation/validate.js'
import type { Resolver } from './resolver.js'

/** The value of an example or a fake, with the request's own values in it. */
function withEchoes(
  call: Call,
  { value, source, status }: Answer,
  schema: Schema,
  echoes: Values,
): unknown {
  if (source === 'example') {
    const example = deepMerge(value, echoes)
    if (shapeOf(schema).living.accepts(example)) return example
  }
  return fakeWithEchoes(schema, echoes, (part, overrides) =>
    fakeFor(call, part, { status, overrides }),
  )
}

/** Makes an example or a fake repeat the request's values, and a fake refer to real records. */
function fitToWorld(call: Call, answer: Answer): Answer {
  const schema = bodySchemaOf(answer.reply)
  if (!schema || answer.warning || !isPlainObject(answer.value)) return answer
  const { operation, inputs } = call
  const reply =
    answer.source === 'fake'
      ? wholeReplyValues(call.world.openSession(), operation, inputs)
      : undefined
  const repeated = echoesOf(operation, inputs, schema)
  const echoes = reply ? { ...reply, ...repeated } : repeated
  const value = echoes ? withEchoes(call, answer, schema, echoes) : answer.value
  if (answer.source === 'example') return { ...answer, value }
  const session = call.world.openSession()
  return { ...answer, value: withRealReferences(session, schema, value, placeOfCall(call), echoes) }
}

/** An example or a fake of an overview, with totals and charts that follow from the records. */
function withFigures(call: Call, declared: Answer): Answer | undefined {
  const overview = call.world.engine().model.overviewOf(call.operation)
  if (!overview || declared.value === undefined) return undefined
  const fitted = fitToWorld(call, declared)
  const value = withRefusals(() =>
    fillOverview(call.world.openSession(), overview, worldRequestOf(call), fitted.value),
  )
  return value === fitted.value ? fitted : { ...fitted, value, source: 'world' }
}

/** Warns of a record that could not be made valid: once in the log, and each time in a header. */
async function withWarning(call: Call, answer: Answer): Promise<Answer> {
  const schema = answer.schema ?? bodySchemaOf(answer.reply)
  const [issue] = schema ? await issuesIn('response', schema, answer.value) : []
  if (!issue) return answer
  const path = issue.path.filter((key) => typeof key === 'string').join('.')
  const warning = describeProblem({ problem: { path, message: issue.message } })
  call.warn(`${call.operation.key}: ${warning}`)
  return { ...answer, warning }
}

/** The schema of the media type that `Accept` picks, where that is not the main one. */
function otherAnswerOf({ definition }: Operation, accept: string | undefined): Schema | undefined {
  if (definition.kind !== 'endpoint' || !definition.content) return undefined
  const schema = chooseBody(definition, accept)?.schema
  return schema === bodySchemaOf(definition) ? undefined : schema
}

function askWorld(call: Call): WorldAnswer | undefined {
  const { world, operation, connection } = call
  const answer = otherAnswerOf(operation, connection.context.req.header('accept'))
  return withRefusals(() =>
    carryOut(world.openSession(), operation, { ...worldRequestOf(call), answer }),
  )
}

/** The answer to a call, from what the world did. Where that shows nothing, `next` gives the body. */
export async function answerOfOutcome(
  call: Call,
  outcome: WorldAnswer | undefined,
  next: () => Promise<Answer>,
): Promise<Answer> {
  const { operation } = call
  const engine = call.world.engine()
  const action = engine.model.bindingOf(operation)?.action
  const { value, schema, headers, status: ownStatus } = outcome ?? {}
  const notes = engine.notes.about(operation, call, outcome)
  if (value !== undefined) {
    const status = successStatus(operation)
    const reply = replyOf(operation, status)
    const found: Answer = {
      status: ownStatus ?? status,
      source: 'world',
      reply,
      value,
      schema,
      headers,
      notes,
    }
    return engine.hasInvalidFakes ? withWarning(call, found) : found
  }
  const declared = await next()
  if (engine.model.isPlainFake(operation)) return declared
  const overview = withFigures(call, declared)
  if (overview) return overview
  const isWrite = action !== undefined && isWriting(action)
  const source = isWrite && declared.value === undefined ? 'world' : declared.source
  return { ...fitToWorld(call, declared), headers, source, notes }
}

/** Reads or writes the records of an operation's resource. Where none answers, the next ones do. */
export const worldResolver: Resolver = {
  name: 'world',
  isCacheable: true,
  appliesTo: () => true,
  async answer(call, next) {
    const isBound = call.world.engine().model.bindingOf(call.operation) !== undefined
    return answerOfOutcome(call, isBound ? askWorld(call) : undefined, next)
  },
}
