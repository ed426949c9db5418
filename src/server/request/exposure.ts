import { CONTROL_PATH } from '../../own-urls.js'

export { CONTROL_PATH }

/** Who can reach a server that has a port of its own. */
export interface Exposure {
  isLoopback: boolean
  /** Set once it listens. */
  origin?: string
  /** The host names to answer to, besides `localhost` and IP addresses. */
  allowedHosts: readonly string[]
  /** What the control API asks for off loopback. */
  controlToken(): string
}

/** Where a redirect leads that the contract gives no path on the mock for. */
export const REDIRECT_TARGET = `${CONTROL_PATH}/redirected`

/** Names the event in each webhook, and so marks a request as one that a mock has sent. */
export const WEBHOOK_HEADER = 'x-mockdash-webhook'
