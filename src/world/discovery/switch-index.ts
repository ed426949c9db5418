import { cached, lazy } from '../../caching.js'
import {
  findCountOfUser,
  findSwitchCount,
  findSwitchFlag,
  findUserList,
  habitsOfSwitch,
  type SwitchPhrase,
} from '../../conventions/index.js'
import type { Shape } from '../../schema/index.js'
import { correctedPlaces, isSwitchedOff, saidTurn } from '../corrections/correct-switches.js'
import { SAID_BY_USER } from '../corrections/corrections.js'
import type { Resource, Switch, SwitchPlaces } from '../model/index.js'
import type { Endpoint } from './path-tree.js'
import type { ResourceGraph } from './resource-graph.js'
import { saidSwitchCall } from './said-switch-call.js'
import {
  homeNamed,
  makeSwitch,
  phraseOf,
  readSwitchCall,
  recordAbove,
  type SwitchCall,
} from './switch-calls.js'

/** The switches of a contract. It looks only at the operations that have a switch's word. */
export class SwitchIndex {
  /** Who turns the switches: those who sign in, else the listed users. */
  readonly users: () => Resource | undefined = lazy(
    () => this.graph.accounts()?.resource ?? homeNamed(this.graph, ['user']),
  )
  private readonly phrases = lazy(() => this.readPhrases())
  private readonly calls = lazy(() => this.findCalls())
  private readonly byResource = new Map<Resource, Switch[]>()

  constructor(private readonly graph: ResourceGraph) {}

  get isEmpty(): boolean {
    return this.calls().size === 0
  }

  /** Whether the user left it to the conventions what an endpoint has to do with switches. */
  mayGuess({ hint, signature }: Endpoint): boolean {
    const said = this.graph.corrections.ofOperation(signature.operation)?.said.switch
    return said === undefined && !hint.action && !hint.name && !hint.records
  }

  callAt(endpoint: Endpoint): SwitchCall | undefined {
    return this.calls().get(endpoint)
  }

  of(resource: Resource): Switch[] {
    return cached(this.byResource, resource, () => {
      const own = [...this.calls().values()].filter((call) => call.resource === resource)
      const names = new Set(own.map(({ phrase }) => phrase.name))
      return [...names].sort().map((name) => this.describe(resource, name, own))
    })
  }

  /** The switches of all resources that have this name. */
  named(name: string): Switch[] {
    const resources = new Set([...this.calls().values()].map(({ resource }) => resource))
    return [...resources].flatMap((it) => this.of(it)).filter((it) => it.name === name)
  }

  private readPhrases(): Map<Endpoint, SwitchPhrase> {
    const phrases = new Map<Endpoint, SwitchPhrase>()
    for (const endpoint of this.graph.tree.endpoints.values()) {
      const phrase = this.mayGuess(endpoint) ? phraseOf(endpoint) : undefined
      if (phrase) phrases.set(endpoint, phrase)
    }
    return phrases
  }

  private findCalls(): Map<Endpoint, SwitchCall> {
    const { graph } = this
    const said = [...graph.tree.endpoints.values()].flatMap((it) => saidSwitchCall(graph, it) ?? [])
    const guessed = this.guessCalls()
    const groups = new Map<string, SwitchCall[]>()
    for (const call of [...said, ...guessed]) {
      const { resource, phrase } = call
      if (isSwitchedOff(phrase.name, graph.corrections.ofResource(resource.name))) continue
      cached(groups, `${resource.name} ${phrase.name}`, () => []).push(call)
    }
    const isSwitch = (calls: SwitchCall[]): boolean =>
      calls.some((call) => said.includes(call)) || makeSwitch(calls)
    const kept = [...groups.values()].filter(isSwitch).flat()
    return new Map(kept.map((call) => [call.endpoint, call]))
  }

  /** Reading a GET builds its answer's schema, so that waits until its word is known to be written. */
  private guessCalls(): SwitchCall[] {
    const phrases = [...this.phrases()]
    const writes = phrases.filter(([{ method }]) => method !== 'GET')
    const written = new Set(writes.map(([, { name }]) => name))
    return phrases
      .filter(([, { name }]) => written.has(name))
      .flatMap(([endpoint, phrase]) => readSwitchCall(this.graph, endpoint, phrase) ?? [])
  }

  /** Whether there is a list such as `/posts/:id/likes` or `ListFollowers`. */
  private listsUsers(resource: Resource, name: string): boolean {
    return [...this.phrases()].some(([endpoint, phrase]) => {
      const isRead = endpoint.method === 'GET' || phrase.turn === 'read'
      const namesUsers = phrase.form === 'users' || phrase.form === 'plural' || phrase.asksByWhom
      if (phrase.name !== name || !isRead || !namesUsers || this.callAt(endpoint)) return false
      if (endpoint.parameters.length === 0) return phrase.form === 'users'
      return recordAbove(this.graph, endpoint)?.resource === resource
    })
  }

  private describe(resource: Resource, name: string, calls: readonly SwitchCall[]): Switch {
    const { corrections } = this.graph
    const correction = corrections.ofResource(resource.name)
    const places = new WeakMap<Shape, SwitchPlaces>()
    const placesIn = (shape: Shape): SwitchPlaces =>
      cached(places, shape, () => ({
        flag: findSwitchFlag(name, shape),
        count: findSwitchCount(name, shape),
        ...correctedPlaces(name, shape, correction),
      }))
    const isSaid = ({ endpoint, phrase }: SwitchCall): boolean =>
      phrase.name === name && !!saidTurn(corrections.ofOperation(endpoint.signature.operation))
    const users = this.users()
    const hasIds = !!users?.id.isAssigned && !users.isSingleton
    const userList = hasIds ? findUserList(name, resource.shape) : undefined
    return {
      name,
      resource,
      users,
      convention: calls.some(isSaid) ? SAID_BY_USER : 'a verb that each user can take back',
      ...placesIn(resource.shape),
      countOfUser: users && resource === users ? findCountOfUser(name, users.shape) : undefined,
      userList,
      listsUsers: !!userList || (!!users && !users.isSingleton && this.listsUsers(resource, name)),
      isRare: habitsOfSwitch(name).isRare ?? false,
      placesIn,
    }
  }
}
