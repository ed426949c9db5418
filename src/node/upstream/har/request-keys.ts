import { canonicalJson, decodeText } from '../../../contract/index.js'
import { isRecord } from '../../../objects.js'
import { jsonOrText } from '../../../protocols/index.js'
import type { Masker } from '../../../server/index.js'
import { nestingProblem } from '../../../server/index.js'

/**
 * Equal for requests to one address, whatever their credentials, their cache busters and the order
 * of their queries.
 */
export function addressKey(method: string, path: string, search: string, masker: Masker): string {
  const query = new URLSearchParams(masker.echoes(masker.url(search)))
  query.delete('_')
  query.sort()
  const maskedPath = decodeText(masker.echoes(masker.url(path)))
  return `${method.toUpperCase()} ${maskedPath.replace(/\/$/, '')}?${query}`
}

export interface BodyKeys {
  /** What an RPC or GraphQL body asks for. An answer to another call never fits. */
  calls: string
  /** Equal for bodies that say the same. */
  content: string
  /** The ids of its RPC calls, which differ from run to run. */
  ids: unknown[]
}

/** The property that pairs a call with its reply, in JSON-RPC and in endpoint-libs. */
function idName(message: unknown): string {
  const { jsonrpc, method } = Object(message)
  if (jsonrpc) return 'id'
  return typeof method === 'number' ? 'seq' : ''
}

/** Takes text whose credentials are masked. */
export function bodyKeys(text: string): BodyKeys {
  const body = nestingProblem(text) ? text : jsonOrText(text)
  if (typeof body !== 'object') return { calls: '', content: text, ids: [] }
  const messages: Record<string, unknown>[] = [body].flat().map(Object)
  const isGraphQl = ({ query }: Record<string, unknown>): boolean =>
    typeof query === 'string' && query.includes('{')
  const calls = messages.map(
    (message) =>
      message.method ?? message.operationName ?? (isGraphQl(message) ? message.query : ''),
  )
  const withoutIds = messages.map((message) => ({ ...message, [idName(message)]: undefined }))
  return {
    calls: calls.filter((call) => typeof call !== 'object').join(''),
    content: canonicalJson(withoutIds),
    ids: messages.map((message) => message[idName(message)]),
  }
}

/** Gives recorded RPC replies the ids of the calls that they now answer. */
export function withNewIds(text: string, recorded: unknown[], asked: unknown[]): string {
  if (recorded.every((id, at) => id === asked[at]) || nestingProblem(text)) return text
  const body = jsonOrText(text)
  for (const reply of [body].flat().filter(isRecord)) {
    const name = idName(reply)
    if (name && recorded.includes(reply[name])) reply[name] = asked[recorded.indexOf(reply[name])]
  }
  return typeof body === 'object' ? JSON.stringify(body) : text
}
