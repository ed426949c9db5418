import { valueAt } from '../../objects.js'
import type { Answer, Call } from '../pipeline/call.js'

const keysOfPointer = (pointer: string): string[] =>
  pointer
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'))

function partOf(body: unknown, pointer: string): unknown {
  const step = (value: unknown, key: string): unknown =>
    Array.isArray(value) ? value[Number(key)] : valueAt(value, [key])
  return keysOfPointer(pointer).reduce(step, body)
}

/** The value of one of OpenAPI's runtime expressions, such as `$request.query.target`. */
function evaluate(expression: string, { connection, inputs, raw }: Call, answer: Answer): unknown {
  const { req } = connection.context
  const [, source, rest = ''] =
    /^(\$(?:request|response)\.[a-z]+|\$\w+)[.#]?(.*)$/.exec(expression) ?? []
  switch (source) {
    case '$url':
      return req.url
    case '$method':
      return req.method
    case '$statusCode':
      return answer.status
    case '$request.path':
      return valueAt(raw.param, [rest])
    case '$request.query':
      return req.query(rest) ?? valueAt(inputs.query, [rest])
    case '$request.header':
      return valueAt(req.header(), [rest.toLowerCase()])
    case '$request.body':
      return partOf(inputs.json ?? inputs.form, rest) ?? partOf(raw.json ?? raw.form, rest)
    case '$response.header':
      return valueAt(answer.headers, [rest.toLowerCase()])
    case '$response.body':
      return partOf(answer.value, rest)
    default:
      return undefined
  }
}

/** Where a call asks to be called back. Nothing where it leaves out a part of that URL. */
export function callbackUrlOf(template: string, call: Call, answer: Answer): string | undefined {
  const braced = template.startsWith('$') ? `{${template}}` : template
  let isWhole = true
  const url = braced.replace(/\{(\$[^}]*)\}/g, (_, expression: string, at: number) => {
    const value = evaluate(expression, call, answer)
    if (value === undefined || value === null || value === '') isWhole = false
    const isInQuery = braced.slice(0, at).includes('?')
    return isInQuery
      ? new URLSearchParams({ '': String(value) }).toString().slice(1)
      : String(value)
  })
  return isWhole ? url : undefined
}
