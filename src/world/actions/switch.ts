import { withValueAt } from '../../objects.js'
import { bodyShowing, envelopeOf, type WorldAnswer } from '../answers/answer.js'
import { echoesOf } from '../answers/faked-answers.js'
import { turnSwitch } from '../commands/switches.js'
import type { SwitchBinding } from '../model/index.js'
import { Positions } from '../queries/switches.js'
import { parsedValueOf } from '../requests/request.js'
import { type BoundRequest, existingIdOf } from '../requests/target.js'
import { WorldError } from '../store/world-error.js'

type SwitchRequest = BoundRequest<SwitchBinding>

function wantedPosition({ binding, request }: SwitchRequest, isOn: boolean): boolean {
  const sent = binding.position && parsedValueOf(request, binding.position)
  if (typeof sent === 'boolean') return sent
  return binding.turn === 'toggle' ? !isOn : binding.turn === 'on'
}

/** An answer such as `{ liked, likesCount }`. Nothing where it would break the contract. */
function bodyReporting(bound: SwitchRequest, positions: Positions, id: string): unknown {
  const { report, operation } = bound.binding
  if (!report) return undefined
  const { answer, path, flag, count } = report
  const isOn = positions.isOn(id, positions.caller)
  if (answer.kind === 'boolean') return isOn
  const echoes = echoesOf(operation, bound.request.inputs, answer.schema)
  let body: unknown = { ...envelopeOf(bound, report), ...echoes }
  if (flag) body = withValueAt(body, [...path, ...flag], isOn)
  if (count) body = withValueAt(body, [...path, ...count], positions.countOf(id))
  return answer.accepts(body) ? body : undefined
}

/** Whether the answer has a place for the position. Otherwise its status tells it. */
function tellsInBody({ payload, report, switch: it }: SwitchBinding): boolean {
  return report !== undefined || (payload !== undefined && !!it.placesIn(payload.record).flag)
}

/** Turns the caller's switch for a record, or tells its position. */
export function operateSwitch(bound: SwitchRequest): WorldAnswer | undefined {
  const { binding, collection } = bound
  const id = existingIdOf(bound, binding.id)
  if (id === undefined) return undefined
  const positions = new Positions(collection, binding.switch)
  const isOn = positions.isOn(id, positions.caller)

  if (binding.turn !== 'read') {
    turnSwitch(positions, id, wantedPosition(bound, isOn))
  } else if (!isOn && !tellsInBody(binding)) {
    const { noun } = collection
    throw new WorldError('not-found', `Your ${binding.switch.name} of this ${noun} is not set`)
  }
  return { value: bodyShowing(bound, id) ?? bodyReporting(bound, positions, id) }
}
