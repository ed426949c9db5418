import type { Inputs } from '../../contract/index.js'
import { joinPairs, toCurl } from '../../protocols/index.js'
import type { RouteDetail } from '../../server/index.js'
import type { WireRequest } from './request.js'

export function curlCommand(
  { kind }: RouteDetail,
  { cookies, body, ...request }: WireRequest,
): string {
  const headers = {
    ...request.headers,
    ...(cookies.length > 0 && { cookie: joinPairs(cookies, '; ') }),
  }
  const fileFlags = body instanceof File ? ['--data-binary', `@${body.name}`] : []
  const formFlags = (Array.isArray(body) ? body : []).flatMap(([name, value]) =>
    typeof value === 'string'
      ? ['--form-string', `${name}=${value}`]
      : ['-F', `${name}=@${(value as File).name}`],
  )
  const flags = [...(kind === 'stream' ? ['-N'] : []), ...fileFlags, ...formFlags]
  return toCurl({ ...request, headers, body: typeof body === 'string' ? body : undefined }, flags)
}

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/

/** A value as TypeScript, with a variable called `file` for each file. */
function literal(value: unknown, indent = ''): string {
  if (value instanceof File) return 'file'
  if (typeof value !== 'object' || value === null) return JSON.stringify(value) ?? ''
  const isList = Array.isArray(value)
  const members = Object.entries(value).map(
    ([name, member]) =>
      (isList ? '' : `${IDENTIFIER.test(name) ? name : JSON.stringify(name)}: `) +
      literal(member, `${indent}  `),
  )
  const [open, close] = isList ? '[]' : '{}'
  const line = members.join(', ')
  if (line.length <= 60) return open + (isList || !line ? line : ` ${line} `) + close
  return `${open}\n${members.map((member) => `${indent}  ${member},\n`).join('')}${indent}${close}`
}

/** The same call, made with `createApiClient`. */
export function clientCall(
  { name, kind, transport, messages }: RouteDetail,
  inputs: Inputs,
): string {
  const steps = (kind === 'call' ? name.split('.') : [name]).map((step) =>
    IDENTIFIER.test(step) ? `.${step}` : `[${JSON.stringify(step)}]`,
  )
  const callee = `client.call${steps.join('')}`
  const routeArguments = Object.keys(inputs).length ? literal(inputs) : ''
  const given = kind === 'call' ? literal(inputs.params) : routeArguments
  if (kind === 'endpoint') return `const { data, error } = await ${callee}(${given})`
  if (transport === 'websocket') return `const socket = ${callee}(${given})`
  if (kind === 'call' && !messages.length) return `const result = await ${callee}(${given})`
  return `for await (const message of ${callee}${kind === 'call' ? '.subscribe' : ''}(${given})) console.log(message)`
}
