import { upperFirst } from '../../names/index.js'
import { isRecord } from '../../objects.js'
import { STATUS_PHRASES } from '../../status-phrases.js'
import type { CodecContext, RpcFailure, ServerCodec } from './server-codec.js'

export const BUILT_IN_BASE = 100_000

const isU32 = (value: unknown): value is number =>
  Number.isInteger(value) && (value as number) >>> 0 === value

const pascalCase = (words: string[]): string => words.map(upperFirst).join('')

/** The name of a built-in error code, such as `NotFound` for 100404. */
export function builtInErrorName(code: number): string | undefined {
  const phrase =
    code === BUILT_IN_BASE + 500 ? 'Internal Error' : STATUS_PHRASES[code - BUILT_IN_BASE]
  return phrase && pascalCase(phrase.toLowerCase().replace("'", '').split(' '))
}

/** The code of a failure, its `params`, and its `params` in the older text form. */
function describe(
  { kind, status, message, code, data }: RpcFailure,
  { errors }: CodecContext,
): [number, object, string | null] {
  if (code !== undefined) {
    const declared = Object.entries(errors).filter(([, error]) => error.code === code)
    const [name] = declared.find(([, error]) => error.message === message) ?? declared[0] ?? []
    const fields = isRecord(data) || data === undefined ? data : { data }
    return [
      code,
      {
        kind: name ? pascalCase(name.split('_')) : (builtInErrorName(code) ?? 'Error'),
        message,
        ...fields,
      },
      message,
    ]
  }
  if (kind === 'unknown-method')
    return [
      BUILT_IN_BASE + 501,
      { kind: 'NotImplemented', message: 'Method not implemented' },
      null,
    ]
  if (status === 500) return [BUILT_IN_BASE + 500, { kind: 'InternalError' }, null]
  const text = status === 403 ? 'Forbidden' : message.replace(/(^|; )params(\.|: )/g, '$1')
  return [
    BUILT_IN_BASE + status,
    { kind: builtInErrorName(BUILT_IN_BASE + status) ?? 'Error', message: text },
    text,
  ]
}

export const endpointLibsServer: ServerCodec = {
  read(message) {
    if (
      !isRecord(message) ||
      !isU32(message.method) ||
      !isU32(message.seq) ||
      !('params' in message)
    ) {
      return { malformed: 'A request must have params, and whole numbers as method and seq' }
    }
    return { method: message.method, id: message.seq, params: message.params }
  },
  result: ({ method, id }, value) => ({ type: 'Immediate', method, seq: id, params: value ?? {} }),
  error({ method = 0, id = 0 }, failure, context) {
    const [code, params, text] = describe(failure, context)
    const frame = { type: 'Error', method, code, seq: id, log_id: String(context.connectionId) }
    return context.errorStyle === 'text'
      ? { ...frame, error_code: { code }, params: text }
      : { ...frame, params }
  },
  push: ({ method, id }, data, position) => ({
    type: 'Stream',
    original_seq: id,
    method,
    stream_seq: position,
    stream_code: 0,
    data,
  }),
}
