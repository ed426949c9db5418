const END = /^(source|destination|target|from|to|debit|credit)$/
const MOVES_MONEY = /(^|_)(transaction|transfer|posting)$/

/** What `sourceId` and `destinationId` may name, in a record that moves money between the two. */
export function nounsOfEnd(role: string, ownNoun: string): string[] {
  return END.test(role) && MOVES_MONEY.test(ownNoun) ? ['account', 'wallet'] : []
}
