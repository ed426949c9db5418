import { endingsOf } from '../../names/index.js'
import { firstScalar, type IdConvention } from './convention.js'
import { withoutId } from './names.js'
import { usualName } from './usual-name.js'

const NATURAL_KEYS = ['login', 'username', 'handle', 'slug', 'key', 'code', 'name']
const ASKS_FOR_NAME = /name|slug|handle|login/

/** `/repos/:repo` goes by the repository's name, even where it has a number too. */
export const naturalKey: IdConvention = {
  name: 'a name in place of an id',
  find(clues) {
    const { record, parameter } = clues
    if (parameter === undefined || withoutId(parameter) !== parameter) return undefined
    const id = usualName.find(clues)
    if (id && clues.parameterShape?.kind === 'number') return undefined
    // An id that is text, such as `cus_123`, reads well enough to be in a path like `/:customer`.
    const hasTextId = id?.shape.kind === 'string'
    if (hasTextId && !ASKS_FOR_NAME.test(parameter)) return undefined
    return firstScalar(record, [...endingsOf(parameter), ...NATURAL_KEYS])
  },
}
