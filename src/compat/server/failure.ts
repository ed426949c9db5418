import type { Operation } from '../../contract/operation.js'
import { MALFORMED_JSON } from '../../server/http/decode-body.js'
import { type Outgoing, outgoingText } from '../../server/http/outgoing.js'
import type { Answer } from '../../server/pipeline/call.js'
import { isMockDashEndpoint } from './detect.js'

/** mock-dash refuses unparsable JSON in plain text. */
export const mockDashFailure = ({ source }: Operation, answer: Answer): Outgoing | undefined =>
  isMockDashEndpoint(source) && answer.issues?.[0]?.message.startsWith(MALFORMED_JSON)
    ? outgoingText(answer, 'text/plain; charset=utf-8', MALFORMED_JSON)
    : undefined
