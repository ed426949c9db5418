import { DURATIONS, type RangeRole, type Signature } from '../../conventions/index.js'
import type { Shape } from '../../schema/index.js'
import type { Figure, Measure, Overview, Tally } from '../model/index.js'
import type { Located } from './corrections.js'
import { keysOf, type Location } from './location.js'
import type { FigureCorrection, OperationCorrection } from './types.js'

type Correction = Located<OperationCorrection> | undefined

/** What the user said of one place in an answer. */
export interface SaidFigure {
  said: FigureCorrection
  location: Location
  path: string[]
  shape: Shape
}

const FIGURE_KEYS = keysOf<keyof FigureCorrection>({
  of: true,
  where: true,
  sum: true,
  average: true,
  by: true,
  step: true,
})

const RANGE_ROLES: readonly RangeRole[] = ['from', 'to', 'length', 'step']

/** The key for an answer that is itself the list. */
const WHOLE_ANSWER = ''

export function readMeasure(tally: Tally, { said, location }: SaidFigure): Measure {
  const { shape, name } = tally.resource
  const conditions = location.at('where')
  const where = conditions.entries(said.where).map(([key, value]) => {
    const member = conditions.property(shape, key, name)
    return { member, value: conditions.at(key).value(member, value) }
  })
  for (const of of ['sum', 'average'] as const) {
    if (said[of] === undefined) continue
    const property = location.at(of).property(shape, said[of], name)
    if (property.shape.isComposite) throw location.at(of).error(`"${property.key}" is no number.`)
    return { ...tally, where, of, property }
  }
  return { ...tally, where, of: 'count' }
}

export function correctFigures(
  guessed: Figure[],
  answer: Shape,
  correction: Correction,
  figureOf: (said: SaidFigure) => Figure,
): Figure[] {
  if (!correction?.said.figures) return guessed
  const all = correction.location.at('figures')
  let figures = guessed
  for (const [name, said] of all.entries(correction.said.figures)) {
    const members = name === WHOLE_ANSWER ? [] : all.properties(answer, name, 'the answer')
    const path = members.map(({ key }) => key)
    figures = figures.filter((figure) => path.some((key, depth) => figure.path[depth] !== key))
    if (said === false) continue
    const location = all.at(name)
    location.object(said, FIGURE_KEYS)
    if (said.step !== undefined) location.at('step').oneOf(said.step, 'step', keysOf(DURATIONS))
    figures.push(figureOf({ said, location, path, shape: members.at(-1)?.shape ?? answer }))
  }
  return figures
}

export function correctRange(
  guessed: Overview['range'],
  signature: Signature,
  correction: Correction,
): Overview['range'] {
  const said = correction?.said.range
  if (!correction || said === undefined) return guessed
  const location = correction.location.at('range')
  const taken = Object.values(location.object(said, RANGE_ROLES))
  const range = Object.fromEntries(
    Object.entries(guessed).filter(([, it]) => !taken.includes(it.name)),
  )
  for (const [role, wanted] of location.entries(said)) {
    range[role] = location.at(role).argument(signature.parameters, wanted, signature.operation)
  }
  return range
}
