import { SourceError } from '../../source-error.js'
import {
  child,
  type DocumentNode,
  itemsOf,
  placeOf,
  propertiesOf,
} from '../json-schema/document-node.js'

export const VARIABLE = /\{\{([^{}]+)\}\}/g

/** How many characters variables may add to a collection. They can name each other many times. */
const MAX_GROWTH = 30_000_000
const MAX_DEPTH = 20
/** Each replacement counts as this much at least, so that empty values cannot go on for ever. */
const LEAST_COST = 200

/** The variables in force in one folder. */
export class Variables {
  constructor(
    private readonly definitions: ReadonlyMap<string, DocumentNode> = new Map(),
    private readonly budget = { characters: MAX_GROWTH },
  ) {}

  /** These, with those that a collection, folder or request defines on top. */
  within(owner: DocumentNode): Variables {
    const own = itemsOf(child(owner, 'variable')).flatMap((node) => {
      const { key, id, value, disabled } = propertiesOf(node)
      // An empty variable is one that a script or an environment is meant to set.
      const isSet = !disabled && value !== '' && value !== undefined && typeof value !== 'object'
      return isSet ? [[String(key ?? id), child(node, 'value')] as const] : []
    })
    return own.length ? new Variables(new Map([...this.definitions, ...own]), this.budget) : this
  }

  /** Puts in the values. A variable that has none, or that names itself, stays as it is written. */
  resolve(text: string, underway: readonly string[] = []): string {
    return text.replace(VARIABLE, (written, name: string) => {
      const node = this.definitions.get(name)
      if (!node || underway.includes(name) || underway.length > MAX_DEPTH) return written
      const value = String(node.value)
      this.budget.characters -= Math.max(value.length, LEAST_COST)
      if (this.budget.characters >= 0) return this.resolve(value, [...underway, name])
      const limit = `the limit of ${MAX_GROWTH / 1e6} million characters`
      throw new SourceError(placeOf(node), `the variables expand past ${limit}; shorten them`)
    })
  }
}
