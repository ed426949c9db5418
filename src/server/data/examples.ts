import { cached } from '../../caching.js'
import type { Reply } from '../../contract/index.js'
import { bodySchemaOf, replyOf } from '../../contract/index.js'
import { describeIssues } from '../../errors.js'
import type { Answer, Call } from '../pipeline/call.js'
import { issuesIn } from '../validation/validate.js'
import { fakeAnswer } from './fakes.js'

const problemsByReply = new WeakMap<Reply, Map<string, Promise<string | undefined>>>()

async function findProblem(reply: Reply, name: string): Promise<string | undefined> {
  const schema = bodySchemaOf(reply)
  const issues = schema ? await issuesIn('response', schema, reply.examples?.[name]) : []
  return issues.length ? describeIssues(issues) : undefined
}

/** What is wrong with a declared example, if anything. Each is checked once. */
export function exampleProblem(reply: Reply, name: string): Promise<string | undefined> {
  const problems = cached(problemsByReply, reply, () => new Map())
  return cached(problems, name, () => findProblem(reply, name))
}

/** The first valid example of a status, or the named one if it is valid. Warns of invalid ones. */
export async function exampleAnswer(
  call: Call,
  status: number,
  named?: string,
): Promise<Answer | undefined> {
  const reply = replyOf(call.operation, status)
  if (!reply?.examples || !bodySchemaOf(reply)) return undefined
  const names = named === undefined ? Object.keys(reply.examples) : [named]
  for (const name of names) {
    const problem = await exampleProblem(reply, name)
    if (!problem) return { status, reply, source: 'example', value: reply.examples[name] }
    call.warn(
      `${call.operation.key}: the example "${name}" breaks its schema and is not served (${problem})`,
    )
  }
  return undefined
}

/** The answer that the contract alone gives for a status: a valid example, else a fake. */
export async function declaredAnswer(
  call: Call,
  status: number,
  example?: string,
): Promise<Answer> {
  const wantsExample = example !== undefined || call.usesExamples
  const found = wantsExample ? await exampleAnswer(call, status, example) : undefined
  return found ?? fakeAnswer(call, status)
}
