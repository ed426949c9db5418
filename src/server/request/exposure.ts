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
