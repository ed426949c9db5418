import { isVectorInput, isVectorLength } from '../../conventions/index.js'
import { chanceAt, placeOf } from '../../fake/index.js'
import type { Values } from '../../objects.js'
import { encodeJson } from '../../protocols/index.js'

const USUAL_LENGTH = 16
const MOST_INPUTS = 2048
/** Bounds the answer, whatever length and number of inputs a request asks for. */
const MOST_NUMBERS = 500_000
const DECIMALS = 6

function valueNamed(values: Values, isNamed: (name: string) => boolean): unknown {
  return Object.entries(values).find(([name]) => isNamed(name))?.[1]
}

/** Of length 1, as embeddings are, so that a dot product gives a similarity. */
function unitVector(place: number, length: number): number[] {
  const numbers = Array.from({ length }, (_, index) => chanceAt(place, index) - 0.5)
  const size = Math.sqrt(numbers.reduce((sum, number) => sum + number ** 2, 0))
  return numbers.map((number) => Number((number / size).toFixed(DECIMALS)))
}

/** One vector for each input of a request. The same text always has the same one. */
export function vectorsFor(values: Values, seed: number | string): number[][] {
  const given = valueNamed(values, isVectorInput) ?? ''
  // A list of numbers is one text, in tokens.
  const isSeveral = Array.isArray(given) && typeof given[0] !== 'number'
  const inputs = isSeveral ? given.slice(0, MOST_INPUTS) : [given]
  const asked = Math.floor(Number(valueNamed(values, isVectorLength)))
  const length = Math.min(
    asked > 0 ? asked : USUAL_LENGTH,
    Math.floor(MOST_NUMBERS / inputs.length),
  )
  return inputs.map((input) => unitVector(placeOf(seed, encodeJson(input)), length))
}
