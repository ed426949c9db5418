import { firstScalar, type IdConvention } from './convention.js'

/** `/users/:username` goes by `username`, and `/pets/:petId` by `petId` or `id`. */
export const namedLikeParameter: IdConvention = {
  name: 'named like the path parameter',
  find({ record, nouns, parameter }) {
    if (parameter === undefined) return undefined
    const withoutNoun = nouns.map((noun) => parameter.replace(`${noun}_`, ''))
    // What counts the records of one parent is `index` in some paths, and `number` in the record.
    const synonyms = parameter === 'index' ? ['number'] : []
    return firstScalar(record, [parameter, ...withoutNoun, ...synonyms])
  },
}
