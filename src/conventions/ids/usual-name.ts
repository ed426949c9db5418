import { firstScalar, type IdConvention } from './convention.js'

const OTHER_NAMES = ['uuid', 'uid', 'guid', 'sid', 'identifier', 'pk', 'public_id', 'pub_id']
const RARER_ENDINGS = ['public_id', 'pub_id', 'uuid', 'guid', 'uid']

/** `id`, `petId`, `uuid`, `pk`, `appPublicId` and the other names that say "id". */
export const usualName: IdConvention = {
  name: 'a usual name of an id',
  find({ record, nouns }) {
    const withNoun = nouns.map((noun) => `${noun}_id`)
    const rarerWithNoun = nouns.flatMap((noun) => RARER_ENDINGS.map((word) => `${noun}_${word}`))
    return firstScalar(record, ['id', ...withNoun, ...OTHER_NAMES, ...rarerWithNoun])
  },
}
