import { lowerFirst, upperFirst } from '../../names/index.js'

/** A field's key on the wire: `unit_price` is `unitPrice`, and `shopID` stays. */
export const wireKey = (name: string): string =>
  lowerFirst(name.replace(/_+(.?)/g, (_, next: string) => upperFirst(next)))

export const rustName = (name: string): string => upperFirst(wireKey(name))

/** A variant on the wire: `read_only` is `ReadOnly`, while `EUR` and `tier_1` stay. */
export const wireVariant = (name: string): string => (/\p{Ll}$/u.test(name) ? rustName(name) : name)
