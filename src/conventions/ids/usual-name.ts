import { firstScalar, type IdConvention } from './convention.js'

/** `id`, `petId`, `uuid` and the other names that say "id". */
export const usualName: IdConvention = {
  name: 'a usual name of an id',
  find({ record, nouns }) {
    const withNoun = nouns.map((noun) => `${noun}_id`)
    return firstScalar(record, ['id', ...withNoun, 'uuid', 'uid', 'guid', 'sid', 'identifier'])
  },
}
