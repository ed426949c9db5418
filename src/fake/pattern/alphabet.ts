import { cached } from '../../caching.js'
import type { CharacterSet } from '../../patterns/index.js'

interface Alphabet {
  /**
   * Letters and digits where the set has some, so that text looks like a code rather than like
   * noise.
   */
  plain: readonly string[]
  all: readonly string[]
}

const ASCII = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index))
const ENOUGH = 48
/** Past the emoji. */
const LAST_CODE_POINT = 0x1faff

const alphabets = new WeakMap<CharacterSet, Alphabet>()

export function alphabetOf(set: CharacterSet): Alphabet {
  return cached(alphabets, set, () => findAlphabet(set))
}

function findAlphabet({ source, members }: CharacterSet): Alphabet {
  if ([...source].length === 1 && source !== '.') return { plain: [source], all: [source] }
  const all = ASCII.filter((character) => members.test(character))
  if (all.length === 0) {
    for (let code = 0; code <= LAST_CODE_POINT && all.length < ENOUGH; code++) {
      const isSurrogate = code >= 0xd800 && code <= 0xdfff
      if (!isSurrogate && members.test(String.fromCodePoint(code)))
        all.push(String.fromCodePoint(code))
    }
  }
  const preferred = [/[a-z\d]/, /[A-Z]/].map((kind) =>
    all.filter((character) => kind.test(character)),
  )
  const [lower = [], upper = []] = preferred
  const plain = lower.length > 10 ? lower : [...lower, ...upper]
  return { plain: plain.length > 0 ? plain : all, all }
}
