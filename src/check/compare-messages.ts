import type { NdjsonConfig, SseConfig, WebSocketConfig } from '../contract/index.js'
import type { Issue } from '../errors.js'
import { ownValue } from '../objects.js'
import { jsonOrText, readLines, readSocketMessage, readSse } from '../protocols/index.js'
import type { Schema } from '../schema/index.js'
import { accepts, isVoid } from '../schema/index.js'
import { issuesIn, nestingProblem, toIssues } from '../server/index.js'
import { compareJson } from './compare.js'

/** One message of a real stream, and how it differs from the contract. */
export interface ComparedMessage {
  text: string
  issues: Issue[]
}

async function compareEvent({ events }: SseConfig, name: string, text: string): Promise<Issue[]> {
  const schema = ownValue(events, name)
  if (!schema) {
    const message = `Expected the event ${Object.keys(events).join(' or ')}, received ${name}`
    return [{ in: 'message', path: [], message }]
  }
  const issues = await compareJson('message', schema, text)
  // An event's data may be bare text.
  return issues.length && jsonOrText(text) === text && accepts(schema, text) ? [] : issues
}

/** Compares the messages of an SSE or NDJSON stream as they come. */
export async function* compareStream(
  stream: SseConfig | NdjsonConfig,
  bytes: AsyncIterable<Uint8Array>,
): AsyncGenerator<ComparedMessage> {
  if (stream.transport === 'ndjson') {
    for await (const text of readLines(bytes))
      if (text.trim()) yield { text, issues: await compareJson('message', stream.item, text) }
    return
  }
  for await (const { name, lines } of readSse(readLines(bytes), {})) {
    const text = lines.join('\n')
    yield { text, issues: await compareEvent(stream, name, text) }
  }
}

/** Compares a text frame that a real WebSocket sent. */
export function compareFrame({ server }: WebSocketConfig, text: string): Issue[] {
  if (!server || nestingProblem(text)) return []
  const read = readSocketMessage(server, text)
  if (!('problem' in read)) return []
  return read.issues.length
    ? toIssues('message', read.issues)
    : [{ in: 'message', path: [], message: read.problem }]
}

/** Compares the result of an RPC call, or a message of its subscription. */
export const compareResult = async (
  location: string,
  schema: Schema | undefined,
  value: unknown,
): Promise<Issue[]> => (schema && !isVoid(schema) ? issuesIn(location, schema, value) : [])
