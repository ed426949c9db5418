import type { Reply } from '../../contract/index.js'
import { type Operation, replyFor, representationsOf, subjectOf } from '../../contract/index.js'
import { describeIssues } from '../../errors.js'
import type { FakeRequest, FakeResult } from '../../fake/index.js'
import { placeOf } from '../../fake/index.js'
import { encodeJson } from '../../protocols/index.js'
import { isVoid, type Schema } from '../../schema/index.js'
import type { Answer, Call } from '../pipeline/call.js'
import type { Runtime } from '../runtime/runtime.js'
import { issuesIn } from '../validation/validate.js'

export const successStatus = ({ definition }: Operation): number =>
  (definition.kind === 'endpoint' && definition.status) || 200

/** What an operation declares for a status. */
export function replyOf({ definition }: Operation, status: number): Reply | undefined {
  if (definition.kind !== 'call') return replyFor(definition, status)
  return status === 200 ? definition : undefined
}

/** The schema of a reply's body. */
export const bodySchemaOf = (reply: Reply | undefined): Schema | undefined =>
  reply?.response && !isVoid(reply.response)
    ? reply.response
    : reply && representationsOf(reply)[0]?.schema

/** Where a call's fakes belong: the same seed and request give the same place, in whatever order its query came. */
export function placeOfCall({ seed, operation, raw }: Call): number {
  const query = Object.entries(raw.query ?? {}).sort(([a], [b]) => (a < b ? -1 : 1))
  return placeOf(
    seed,
    operation.key,
    encodeJson([raw.param, query, raw.json, raw.form, raw.params]),
  )
}

/** Fakes a value for a call, and says once where it could not be made valid. */
export function fakeFor(
  runtime: Runtime,
  call: Call,
  schema: Schema,
  request: Partial<FakeRequest> = {},
): FakeResult {
  const result = runtime.faker.make(schema, {
    model: subjectOf(call.operation),
    direction: 'response',
    style: call.style,
    examples: !ignoresExamples(runtime, call),
    ...request,
    place: request.place ?? placeOfCall(call),
  })
  if (result.problem && request.overrides === undefined)
    runtime.warn(`${call.operation.key}: ${describeProblem(result)}`)
  return result
}

export const describeProblem = ({ problem }: FakeResult): string | undefined =>
  problem && `no valid value could be made at ${problem.path || 'the top'}: ${problem.message}`

type ExampleVerdicts = Map<string, string | undefined>
const verdicts = new WeakMap<Reply, ExampleVerdicts>()

/** What is wrong with a declared example, if anything. Each is checked once. */
export async function exampleProblem(reply: Reply, name: string): Promise<string | undefined> {
  const known: ExampleVerdicts = verdicts.get(reply) ?? new Map()
  verdicts.set(reply, known)
  if (!known.has(name)) {
    const schema = bodySchemaOf(reply)
    const issues = schema ? await issuesIn('response', schema, reply.examples?.[name]) : []
    known.set(name, issues.length ? describeIssues(issues) : undefined)
  }
  return known.get(name)
}

/** The first valid one of a reply's examples, or of those named. The invalid ones before it are reported. */
async function validExample(
  runtime: Runtime,
  call: Call,
  reply: Reply,
  names: string[],
): Promise<string | undefined> {
  for (const name of names) {
    const problem = await exampleProblem(reply, name)
    if (!problem) return name
    runtime.warn(
      `${call.operation.key}: the example "${name}" breaks its schema and is not served (${problem})`,
    )
  }
  return undefined
}

export const ignoresExamples = (
  { options }: Runtime,
  call: Pick<Call, 'preferences' | 'style'>,
): boolean => (call.preferences.dynamic ?? options.dynamic ?? false) || call.style !== 'typical'

/** The answer that the contract alone gives for a status: a valid example, else a fake. */
export async function declaredAnswer(
  runtime: Runtime,
  call: Call,
  status: number,
  example?: string,
): Promise<Answer> {
  const reply = replyOf(call.operation, status)
  const schema = bodySchemaOf(reply)
  if (!reply || !schema) return { status, reply, source: 'fake' }
  if (reply.examples && (example !== undefined || !ignoresExamples(runtime, call))) {
    const name = await validExample(
      runtime,
      call,
      reply,
      example === undefined ? Object.keys(reply.examples) : [example],
    )
    if (name !== undefined) return { status, reply, source: 'example', value: reply.examples[name] }
  }
  const result = fakeFor(runtime, call, schema, { status })
  return { status, reply, source: 'fake', value: result.value, warning: describeProblem(result) }
}
