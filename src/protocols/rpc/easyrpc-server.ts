import { isRecord } from '../../objects.js'
import type { ServerCodec } from './server-codec.js'

export const easyRpcServer: ServerCodec = {
  usesHttpStatus: true,
  read: (message) =>
    isRecord(message) && typeof message.method === 'string'
      ? { method: message.method, params: message.args, id: null }
      : { malformed: 'A request must be { method, args }' },
  result: (_, value) => value ?? null,
  error(_, { kind, message, issues = [], code, data }) {
    if (kind !== 'invalid-params') return { message, code, data }
    const fields = issues.map((issue) => [
      issue.path.join('.'),
      { message: issue.message, args: [] },
    ])
    return { message, invalidFields: Object.fromEntries(fields) }
  },
}
