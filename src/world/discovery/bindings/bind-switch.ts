import { saysNumber, saysPosition } from '../../../conventions/index.js'
import { areAlike, type Shape } from '../../../schema/index.js'
import type { BindingBase, Switch, SwitchBinding, SwitchPlaces } from '../../model/index.js'
import type { SwitchCall } from '../graph/resource-graph.js'
import { switchOf } from '../switches/switch-calls.js'

function placesInReport(found: Switch, shape: Shape): SwitchPlaces {
  if (shape.kind === 'boolean') return { flag: [], count: undefined }
  const keyOf = (kind: string, isNamed: (name: string) => boolean): string[] | undefined => {
    const member = [...shape.members.values()].find(
      (it) => it.shape.kind === kind && isNamed(it.name),
    )
    return member && [member.key]
  }
  const { flag, count } = found.placesIn(shape)
  return {
    flag: flag ?? keyOf('boolean', saysPosition),
    count: count ?? keyOf('number', saysNumber),
  }
}

/** `true`, `{ liked, likesCount }`, or that in an envelope. */
function findReport(found: Switch, answer: Shape | undefined): SwitchBinding['report'] {
  if (!answer) return undefined
  const inner = [...answer.members.values()].filter(({ shape }) => shape.kind === 'object')
  const candidates = [
    ...inner.map(({ key, shape }) => ({ path: [key], ...found.placesIn(shape) })),
    { path: [], ...placesInReport(found, answer) },
  ]
  const places = candidates.find(({ flag, count }) => flag || count)
  return places && { answer, ...places }
}

export function bindSwitch(base: BindingBase, call: SwitchCall): SwitchBinding {
  const { turn, id, position, endpoint, resource } = call
  const found = switchOf(call)
  const shown = base.payload?.record
  const places = shown && found.placesIn(shown)
  // An answer such as `{ id, postId, userId }` has an id too, but it is that of the like.
  const showsRecord = shown && (areAlike(shown, resource.shape) || places?.flag || places?.count)
  const payload = showsRecord ? base.payload : undefined
  const report = payload ? undefined : findReport(found, endpoint.signature.answer)
  const action = turn === 'read' ? 'readSwitch' : 'switch'
  return { ...base, payload, action, switch: found, turn, id, position, report }
}
