import { cached } from '../../caching.js'
import { nounOf } from '../../names/index.js'
import { isRecord, type Values } from '../../objects.js'
import { isMap, resembles } from './evidence.js'
import { emptyTally, kindOf, type Model, type Tally, valuesByKey } from './tally.js'

/** Below this depth any value is allowed. */
const MAX_DEPTH = 24
/** `{ id: 1, name: 'Other' }` may be a tag here and a category there. */
const FEWEST_KEYS_OF_SAME_RECORD = 3

/** Such a property holds what its object is about, and says nothing of what that is. */
const CONTENT_KEY = /^(data|items?|results?|records?|content|values?|payload|list|rows|children)$/i

const hasId = (keys: Iterable<string>): boolean => [...keys].some((key) => /^_?id$/i.test(key))

/** What some objects are called, given what their place is about. */
function nounOfObjects(byKey: ReadonlyMap<string, unknown[]>, subject: string): string {
  if (hasId(byKey.keys())) return subject
  for (const [key, [first]] of byKey) {
    if (!CONTENT_KEY.test(key) && nounOf(key) !== subject) continue
    if (Array.isArray(first)) return `${subject}_list`
    if (isRecord(first)) return `${subject}_response`
  }
  return subject
}

/** Tallies samples, and gathers the objects of one kind in one model. */
export class Observer {
  private readonly modelsByNoun = new Map<string, Model[]>()
  private readonly modelsByRecord = new Map<string, Model>()
  /** The objects of each model, as JSON. One that is seen again is no new evidence. */
  private readonly seen = new Map<Model, Set<string>>()

  constructor(private readonly isPlaceholder: (value: unknown) => boolean = () => false) {}

  /** @param subject What the values are about, in snake_case. */
  observe(tally: Tally, values: readonly unknown[], subject: string, depth = 0): void {
    tally.count += values.length
    for (const value of values) {
      if (depth > MAX_DEPTH || this.isPlaceholder(value)) tally.hasPlaceholder = true
      else tally.kinds.add(kindOf(value))
      if (typeof value === 'number') tally.numbers.push(value)
      if (typeof value === 'string') tally.strings.push(value)
    }
    if (depth > MAX_DEPTH) return

    const items = values.filter(Array.isArray).flat()
    if (items.length > 0) {
      tally.items ??= emptyTally(tally.name)
      this.observe(tally.items, items, subject, depth + 1)
    }
    const objects = values.filter(isRecord)
    if (objects.length > 0) this.observeObjects(tally, objects, subject, depth + 1)
  }

  private observeObjects(tally: Tally, objects: Values[], subject: string, depth: number): void {
    const byKey = valuesByKey(objects)
    if (tally.mapValues || (!tally.model && isMap(byKey, objects.length))) {
      tally.mapValues ??= emptyTally()
      this.observe(tally.mapValues, [...byKey.values()].flat(), subject, depth)
      return
    }
    tally.model ??= this.modelFor(objects, byKey, nounOfObjects(byKey, subject))
    const { model } = tally
    const unseen = objects.filter((object) => this.remember(model, object))
    model.count += unseen.length
    const properties = [...valuesByKey(unseen)].map(([key, values]) => {
      const property = cached(model.properties, key, () => emptyTally(key))
      // The model must know all its properties before a nested object is compared with it.
      for (const value of values) if (!this.isPlaceholder(value)) property.kinds.add(kindOf(value))
      return { key, property, values }
    })
    for (const { key, property, values } of properties) {
      const about = CONTENT_KEY.test(key) ? subject : nounOf(key) || subject
      this.observe(property, values, about, depth)
    }
  }

  /** Gives whether the object is new to the model. */
  private remember(model: Model, object: Values): boolean {
    const json = JSON.stringify(object)
    const seen = cached(this.seen, model, () => new Set<string>())
    if (seen.has(json)) return false
    seen.add(json)
    const keys = Object.keys(object)
    if (keys.length >= FEWEST_KEYS_OF_SAME_RECORD && hasId(keys)) {
      this.modelsByRecord.set(json, model)
    }
    return true
  }

  /** The model that has one of these very records, or a like one of the same name, or a new one. */
  private modelFor(objects: Values[], byKey: Map<string, unknown[]>, noun: string): Model {
    const namesakes = cached(this.modelsByNoun, noun, () => [])
    const holders = objects.flatMap((it) => this.modelsByRecord.get(JSON.stringify(it)) ?? [])
    const candidates = new Set([...namesakes, ...holders])
    let model = [...candidates].find((candidate) => resembles(candidate, byKey))
    if (!model) {
      model = { noun, count: 0, properties: new Map(), uses: 0 }
      namesakes.push(model)
    }
    model.uses++
    return model
  }
}
