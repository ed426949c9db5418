import type { Values } from '../../objects.js'
import { deepMerge, isPlainObject } from '../../objects.js'
import type { Schema } from '../../schema/schema.js'
import { shapeOf } from '../../schema/shape.js'
import { carryOut, echoesOf, fakeWithEchoes, withRealReferences } from '../../world/index.js'
import {
  bodySchemaOf,
  declaredAnswer,
  describeProblem,
  fakeFor,
  placeOfCall,
  replyOf,
  successStatus,
} from '../data/fakes.js'
import { sessionFor, withRefusals } from '../data/world.js'
import type { Answer, Call } from '../pipeline/call.js'
import type { Runtime } from '../runtime/runtime.js'
import { issuesIn } from '../validation/validate.js'

function echoed(
  runtime: Runtime,
  call: Call,
  { value, source, status }: Answer,
  schema: Schema,
): [unknown, Values | undefined] {
  const shape = shapeOf(schema).living
  const echoes = echoesOf(call.operation, call.inputs, schema)
  if (!echoes) return [value, undefined]
  const example = source === 'example' ? deepMerge(value, echoes) : undefined
  if (example && shape.accepts(example)) return [example, echoes]
  return [
    fakeWithEchoes(schema, echoes, (part, overrides) =>
      fakeFor(runtime, call, part, { status, overrides }),
    ),
    echoes,
  ]
}

/** An example or a fake, with the request's values in it. A fake's references name real records. */
function inTouchWithWorld(runtime: Runtime, call: Call, answer: Answer): Answer {
  const schema = bodySchemaOf(answer.reply)
  if (!schema || answer.warning || !isPlainObject(answer.value)) return answer
  const [value, echoes] = echoed(runtime, call, answer, schema)
  if (answer.source === 'example') return { ...answer, value }
  const session = sessionFor(runtime, call)
  return {
    ...answer,
    value: withRealReferences(session, schema, value, placeOfCall(call), echoes),
  }
}

/** Says so, once in the log and each time in a header, where a record could not be made valid. */
async function withWarning(runtime: Runtime, call: Call, answer: Answer): Promise<Answer> {
  const schema = bodySchemaOf(answer.reply)
  const [issue] = schema ? await issuesIn('response', schema, answer.value) : []
  if (!issue) return answer
  const path = issue.path.filter((key) => typeof key === 'string').join('.')
  const warning = describeProblem({
    value: answer.value,
    problem: { path, message: issue.message },
  })
  runtime.warn(`${call.operation.key}: ${warning}`)
  return { ...answer, warning }
}

/** A call's success: from the world's records where it is about a resource, else from an example or the faker. */
export async function successAnswer(runtime: Runtime, call: Call): Promise<Answer> {
  const { operation, inputs, raw, connection } = call
  const status = successStatus(operation)
  const action = runtime.engine.actionOf(operation)
  const url = (): string => connection.context.req.url
  const { value, headers } =
    (action &&
      withRefusals(() => carryOut(sessionFor(runtime, call), operation, { inputs, raw, url }))) ??
    {}
  if (value !== undefined) {
    const found: Answer = {
      status,
      source: 'world',
      reply: replyOf(operation, status),
      value,
      headers,
    }
    return runtime.engine.hasInvalidFakes ? withWarning(runtime, call, found) : found
  }
  const answer = await declaredAnswer(runtime, call, status)
  const { definition } = operation
  if (definition.kind === 'endpoint' && definition.resource === false) return answer
  const isWrite = action && action !== 'read' && action !== 'list'
  return {
    ...inTouchWithWorld(runtime, call, answer),
    headers,
    ...(isWrite && answer.value === undefined && { source: 'world' }),
  }
}
