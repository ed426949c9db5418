import { isRecord, type Values } from '../../objects.js'
import type { ClientCodec, OutgoingCall } from './codec.js'
import { RpcError } from './rpc-error.js'

interface EndpointLibsRequest {
  method: number
  seq: number
  /** By name, or in the declared order. */
  params: unknown
}

interface ImmediateFrame {
  type: 'Immediate'
  method: number
  seq: number
  params: unknown
}

interface StreamFrame {
  type: 'Stream'
  method: number
  original_seq: number
  stream_seq: number
  stream_code: number
  data: unknown
}

interface ErrorFrame {
  type: 'Error'
  method: number
  seq: number
  code: number
  /** The older form has the code here too. */
  error_code?: { code: number }
  log_id: string
  /** `{ kind, message, …fields }`; in the older form any value, mostly text. */
  params: unknown
}

type EndpointLibsFrame = ImmediateFrame | StreamFrame | ErrorFrame

/** The `seq` of the frame that answers a handshake. */
export const HANDSHAKE_SEQ = 0

function readError({ code, error_code, params }: ErrorFrame): RpcError {
  const {
    kind,
    message = kind,
    ...fields
  }: Values = isRecord(params) ? params : { message: params }
  const number = code ?? error_code?.code
  const error = new RpcError(
    number,
    `${message ?? `Error ${number}`}`,
    Object.keys(fields).length ? fields : undefined,
  )
  return Object.assign(error, { kind })
}

const write = ({ id, definition, params = {} }: OutgoingCall): EndpointLibsRequest => ({
  method: definition.code as number,
  seq: id,
  params,
})

export const endpointLibsClient: ClientCodec = {
  write,
  read(message) {
    const frame: EndpointLibsFrame = Object(message)
    if (frame.type === 'Immediate') return { id: frame.seq, result: frame.params }
    if (frame.type === 'Stream') return { id: frame.original_seq, item: frame.data }
    return frame.type === 'Error' ? { id: frame.seq, error: readError(frame) } : undefined
  },
  unsubscribe: (request, id) =>
    write({ ...request, id, params: { ...(request.params as Values), unsub: true } }),
}
