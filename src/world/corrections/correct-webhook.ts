import type { Member, Shape } from '../../schema/index.js'
import type { ChangeKind, Resource, Trigger } from '../model/index.js'
import type { Located } from './corrections.js'
import type { Location, Resources } from './location.js'
import type { WebhookCorrection } from './types.js'

const CHANGES: readonly ChangeKind[] = ['created', 'updated', 'deleted']

interface SaidTrigger {
  resource: Resource
  changes: ChangeKind[] | undefined
  when: Trigger['when']
  path: Member[] | undefined
}

function readCondition(said: unknown, resource: Resource, location: Location): Trigger['when'] {
  const propertyCalled = (key: string): Member =>
    location.property(resource.shape, key, resource.name)
  if (typeof said === 'string') return { member: propertyCalled(said) }
  const [first, second] = Object.entries(location.object(said))
  if (!first || second) throw location.error("give one property and its value: { status: 'paid' }")
  const [key, value] = first
  const member = propertyCalled(key)
  return { member, value: location.at(key).value(member, value) }
}

/** What the user said about a webhook, checked. */
export function readTrigger(
  { said, location }: Located<WebhookCorrection>,
  model: Resources,
  payload: Shape | undefined,
  guessed: Resource | undefined,
): SaidTrigger {
  const resource =
    said.resource === undefined ? guessed : location.at('resource').resource(model, said.resource)
  if (!resource) throw location.error('no records were found for it. Give its `resource`.')
  if (said.envelope && !payload) throw location.at('envelope').error('the webhook has no body.')
  const { on, when, envelope } = said
  return {
    resource,
    changes: on && [on].flat().map((it) => location.at('on').oneOf(it, 'kind of write', CHANGES)),
    when: when === undefined ? undefined : readCondition(when, resource, location.at('when')),
    path:
      envelope && payload
        ? location.at('envelope').properties(payload, envelope, 'the payload')
        : undefined,
  }
}
