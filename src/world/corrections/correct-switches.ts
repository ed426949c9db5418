import type { Turn } from '../../conventions/index.js'
import { ownValue } from '../../objects.js'
import type { Shape } from '../../schema/index.js'
import type { PropertyPath, Resource, SwitchPlaces } from '../model/index.js'
import type { Located } from './corrections.js'
import type { Location } from './location.js'
import type { OperationCorrection, ResourceCorrection, SwitchUse } from './types.js'

type Correction = Located<ResourceCorrection> | undefined

const TURNS: readonly Turn[] = ['on', 'off', 'toggle', 'read']
const USES: readonly SwitchUse['does'][] = [
  ...TURNS,
  'listRecords',
  'listUsers',
  'listFeed',
  'filter',
]
const KINDS = { flag: 'boolean', count: 'number' } as const
const PLACES = ['flag', 'count'] as const

/** Checks the keys of an operation's `switch`. */
export function checkSwitchUse(said: SwitchUse, location: Location): void {
  location.object(said, ['name', 'does', 'of', 'parameter'])
  location.at('name').text(said.name)
  location.at('does').oneOf(said.does, 'use of a switch', USES)
  if (said.of !== undefined) location.at('of').text(said.of)
  if (said.does === 'filter') location.at('parameter').text(said.parameter)
}

export function saidTurn(correction: Located<OperationCorrection> | undefined): Turn | undefined {
  const use = correction?.said.switch
  return use ? TURNS.find((turn) => turn === use.does) : undefined
}

export function isSwitchedOff(name: string, correction: Correction): boolean {
  return ownValue(correction?.said.switches, name) === false
}

function pathIn(shape: Shape, written: string): PropertyPath | undefined {
  const path = shape.members.has(written) ? [written] : written.split('.')
  let inner: Shape | undefined = shape
  for (const key of path) inner = inner?.members.get(key)?.shape
  return inner && path
}

/** Where the user said that a schema has a switch's flag and count. */
export function correctedPlaces(
  name: string,
  shape: Shape,
  correction: Correction,
): Partial<SwitchPlaces> {
  const said = ownValue(correction?.said.switches, name) || {}
  const places: Partial<SwitchPlaces> = {}
  for (const place of PLACES) {
    const written = said[place]
    if (written !== undefined) places[place] = written ? pathIn(shape, String(written)) : undefined
  }
  return places
}

/** @param guessed The same resource without the corrections, if there is one. */
export function checkSwitches(
  resource: Resource,
  guessed: Resource | undefined,
  correction: Located<ResourceCorrection>,
): void {
  const all = correction.location.at('switches')
  for (const [name, said] of all.entries(correction.said.switches)) {
    const known = ((said === false && guessed) || resource).switches.map((it) => it.name)
    all.oneOf(name, `switch of ${resource.name}`, known)
    if (said === false) continue
    all.at(name).object(said, PLACES)
    for (const place of PLACES) {
      if (said[place] === undefined || said[place] === false) continue
      const location = all.at(name).at(place)
      const member = location.properties(resource.shape, said[place], resource.name).at(-1)
      if (member?.shape.kind !== KINDS[place]) {
        throw location.error(`"${said[place]}" is no ${KINDS[place]}.`)
      }
    }
  }
}
