export interface UpstreamOptions {
  /**
   * The URL of the real back end. It gets the requests that the contract does not know, and those
   * of `passthrough`.
   */
  proxy?: string
  /** What the real back end answers already: names, routes, or patterns such as `/pets/*`. */
  passthrough?: string | readonly string[]
  /** A HAR file to add the proxy's traffic to, with credentials masked. */
  record?: string
  /** A HAR file to answer from. What it does not hold is answered as usual. */
  replay?: string
}
