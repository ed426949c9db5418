interface MockDashEndpoint {
  getMock(): unknown
}

/** Whether a contract's value was made by `defineGet` or its siblings. */
export const isMockDashEndpoint = (source: unknown): source is MockDashEndpoint =>
  typeof (source as Partial<MockDashEndpoint> | undefined)?.getMock === 'function'
