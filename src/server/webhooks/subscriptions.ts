import type { Writes } from '../../world/index.js'

const SECTION = 'callbacks'

/** A client's wish to be called back. It is among a scope's writes, and so is reset and saved. */
export interface Subscription {
  /** The callback's name. */
  webhook: string
  /** Missing where the client named none. */
  url?: string | undefined
  /** The record that its call made or changed, as `Collection.addressOf` gives it. */
  record?: string[] | undefined
}

export const isSameRecord = (a: readonly string[] | undefined, b: readonly string[]): boolean =>
  JSON.stringify(a) === JSON.stringify(b)

/** A record has one URL for each callback, so a later call replaces it. */
const keyOf = ({ webhook, url, record }: Subscription): string =>
  JSON.stringify([webhook, record ?? url])

export function subscriptionsIn(writes: Writes): Subscription[] {
  return [...(writes.sections.get(SECTION)?.values() ?? [])] as unknown as Subscription[]
}

export function subscribe(writes: Writes, subscription: Subscription): void {
  writes.putEntry(SECTION, keyOf(subscription), { ...subscription })
}

/** Ends the subscriptions that a record stands for. */
export function unsubscribe(writes: Writes, record: readonly string[]): void {
  for (const subscription of subscriptionsIn(writes)) {
    if (isSameRecord(subscription.record, record)) {
      writes.putEntry(SECTION, keyOf(subscription), undefined)
    }
  }
}
