import {
  type Catalog,
  findOperation,
  type Operation,
  type ResourceHint,
  type Webhook,
} from '../../contract/index.js'
import type { AccountAction } from '../../conventions/index.js'
import { messageOf } from '../../errors.js'
import type { Action, Binding } from '../model/index.js'
import { checkSwitchUse } from './correct-switches.js'
import { keysOf, Location } from './location.js'
import type {
  OperationCorrection,
  ResourceCorrection,
  WebhookCorrection,
  WorldCorrections,
} from './types.js'

/** The name that a correction goes by, where a convention's name is expected. */
export const SAID_BY_USER = 'said by the user'

/** A correction, with its place in the options. */
export interface Located<Correction> {
  said: Correction
  location: Location
}

const RESOURCE_KEYS = keysOf<keyof ResourceCorrection>({
  id: true,
  holdsUsers: true,
  count: true,
  unique: true,
  references: true,
  roles: true,
  switches: true,
})

const OPERATION_KEYS = keysOf<keyof OperationCorrection>({
  resource: true,
  action: true,
  valuesOf: true,
  account: true,
  switch: true,
  envelope: true,
  idFrom: true,
  sets: true,
  mask: true,
  part: true,
  expand: true,
  fields: true,
  paging: true,
  pageFacts: true,
  filters: true,
  search: true,
  sort: true,
  order: true,
  file: true,
  fileFacts: true,
  figures: true,
  range: true,
  ignores: true,
  messages: true,
  reply: true,
})

const WEBHOOK_KEYS = keysOf<keyof WebhookCorrection>({
  resource: true,
  on: true,
  when: true,
  envelope: true,
})

/** A path's own hint can say these. */
const HINTED_ACTIONS = keysOf<Action>({
  list: true,
  read: true,
  create: true,
  replace: true,
  update: true,
  delete: true,
})

const ACTIONS: readonly Binding['action'][] = [
  ...HINTED_ACTIONS,
  'count',
  'updateMany',
  'deleteMany',
]

const ACCOUNT_ACTIONS = keysOf<AccountAction>({
  signUp: true,
  logIn: true,
  refresh: true,
  resume: true,
  changePassword: true,
  editUser: true,
  logOut: true,
})

function checkOperation(said: OperationCorrection, location: Location): void {
  location.object(said, OPERATION_KEYS)
  if (said.action !== undefined) location.at('action').oneOf(said.action, 'action', ACTIONS)
  if (said.account) location.at('account').oneOf(said.account, 'account action', ACCOUNT_ACTIONS)
  if (said.switch !== undefined && said.switch !== false)
    checkSwitchUse(said.switch, location.at('switch'))
  if (said.resource !== undefined) location.at('resource').text(said.resource)
  if (said.envelope !== undefined) location.at('envelope').text(said.envelope)
}

function operationNamed(catalog: Catalog, name: string, location: Location): Operation {
  try {
    return findOperation(catalog, name)
  } catch (error) {
    throw location.error(messageOf(error))
  }
}

/** The `world` option, by resource and by operation. Discovery asks it before any convention. */
export class Corrections {
  readonly resources = new Map<string, Located<ResourceCorrection | false>>()
  readonly operations = new Map<Operation, Located<OperationCorrection | false>>()
  readonly webhooks = new Map<Webhook, Located<WebhookCorrection | false>>()

  /** Checks the keys. The names within are checked once there is a model. */
  static read(given: WorldCorrections, catalog: Catalog): Corrections {
    const corrections = new Corrections()
    const top = new Location('world')
    top.object(given, ['resources', 'operations', 'webhooks'])
    for (const [name, said] of top.at('resources').entries(given.resources)) {
      const location = top.at('resources').at(name)
      if (said !== false) location.object(said, RESOURCE_KEYS)
      corrections.resources.set(name, { said, location })
    }
    for (const [name, said] of top.at('operations').entries(given.operations)) {
      const location = top.at('operations').at(name)
      const operation = operationNamed(catalog, name, top.at('operations'))
      if (corrections.operations.has(operation)) {
        throw location.error(`${operation.key} is corrected twice. Join the two entries.`)
      }
      if (said !== false) checkOperation(said, location)
      corrections.operations.set(operation, { said, location })
    }
    for (const [name, said] of top.at('webhooks').entries(given.webhooks)) {
      const named = catalog.webhooks.filter((it) => it.name === name || it.event === name)
      const known = catalog.webhooks.map((it) => it.name)
      if (named.length === 0) throw top.at('webhooks').unknownName(name, 'webhook', known)
      const location = top.at('webhooks').at(name)
      if (said !== false) location.object(said, WEBHOOK_KEYS)
      for (const webhook of named) corrections.webhooks.set(webhook, { said, location })
    }
    return corrections
  }

  ofResource(name: string): Located<ResourceCorrection> | undefined {
    const found = this.resources.get(name)
    return found?.said ? { ...found, said: found.said } : undefined
  }

  ofOperation(operation: Operation): Located<OperationCorrection> | undefined {
    const found = this.operations.get(operation)
    return found?.said ? { ...found, said: found.said } : undefined
  }

  ignoredParameters(operation: Operation): string[] {
    const { ignores = [], filters = {} } = this.ofOperation(operation)?.said ?? {}
    return [ignores, Object.keys(filters).filter((name) => filters[name] === false)].flat()
  }

  /** The name of the resource that the user said holds the users. */
  get usersName(): string | undefined {
    return [...this.resources].find(([, { said }]) => said !== false && said.holdsUsers)?.[0]
  }

  isSwitchedOff(resourceName: string): boolean {
    return this.resources.get(resourceName)?.said === false
  }

  /** What the contract says about an operation's resource, with the correction on top. */
  hintOf(operation: Operation): ResourceHint | false {
    const { definition } = operation
    const declared = (definition.kind === 'endpoint' ? definition.resource : undefined) ?? {}
    const own = typeof declared === 'string' ? { name: declared } : declared
    const said = this.operations.get(operation)?.said
    if (said === undefined) return own
    if (said === false) return false
    const { name, action, envelope, id, records, includes } = own || {}
    // Plain records belong to the resource that the contract names, and to no other.
    const plain = (said.resource ?? name) === name ? { records, includes } : {}
    return {
      ...plain,
      id,
      name: said.resource ?? name,
      action: said.action ? HINTED_ACTIONS.find((it) => it === said.action) : action,
      envelope: said.envelope ?? envelope,
    }
  }
}
