import { placeOf } from '../../fake/place.js'
import type { Values } from '../../objects.js'
import { withValueAt } from '../../objects.js'
import type { Payload } from '../discovery/payload.js'
import type { Situation } from './situation.js'

const envelopes = new WeakMap<object, WeakMap<Payload, Values>>()

/** What is around the payload: as in the first valid example, else faked. It is made once for each endpoint. */
export function envelopeOf({ plan: { route }, collection }: Situation, payload: Payload): Values {
  const { pristine } = collection.session
  const known = envelopes.get(pristine) ?? new WeakMap<Payload, Values>()
  envelopes.set(pristine, known)
  let envelope = known.get(payload)
  if (!envelope) {
    const { seed, style, examples } = pristine.variant
    const { answer, path, list } = payload
    const place = placeOf(seed, route.definition.method, route.path)
    const request = {
      place,
      style,
      examples,
      model: route.node.word,
      direction: 'response',
    } as const
    const overrides = withValueAt({}, path, list ? [] : {})
    const example = Object.values((examples && route.definition.examples) || {}).find((it) =>
      answer.accepts(it),
    )
    envelope = (example ??
      pristine.faker.make(answer.schema, { ...request, overrides }).value) as Values
    known.set(payload, envelope)
  }
  return envelope
}

/** The whole answer around a valid record or list; nothing where the two together would break the contract. */
export function wrap(
  situation: Situation,
  payload: Payload,
  cargo: unknown,
  envelope?: Values,
): unknown {
  const { answer, path, list } = payload
  const value = path.length
    ? withValueAt(envelope ?? envelopeOf(situation, payload), path, cargo)
    : cargo
  let isSure = true
  let shape = answer
  for (const key of path) {
    isSure &&= shape.isPlain
    shape = shape.members.get(key)?.shape ?? shape
  }
  return (isSure && (!list || list.isPlain)) || answer.accepts(value) ? value : undefined
}
