import { cached, lazy } from '../../../caching.js'
import {
  findCountOfUser,
  findListOfUser,
  findSwitchCount,
  findSwitchFlag,
  findUserList,
  habitsOfSwitch,
  type SwitchPhrase,
} from '../../../conventions/index.js'
import type { Shape } from '../../../schema/index.js'
import { correctedPlaces, isSwitchedOff, saidTurn } from '../../corrections/correct-switches.js'
import { SAID_BY_USER } from '../../corrections/corrections.js'
import type { Resource, Switch, SwitchPlaces } from '../../model/index.js'
import type { ResourceGraph, SwitchCall, Switches } from '../graph/resource-graph.js'
import type { Endpoint } from '../paths/path-tree.js'
import { saidSwitchCall } from './said-switch-call.js'
import {
  amountToSwitch,
  homeNamed,
  makesEditableRecords,
  mayBeAbout,
  phraseOf,
  readSwitchCall,
  recordAbove,
} from './switch-calls.js'

/** The switches of a contract. It looks only at the operations that have a switch's word. */
export class SwitchIndex implements Switches {
  readonly users: () => Resource | undefined = lazy(
    () => this.graph.users() ?? homeNamed(this.graph, ['user']),
  )
  private readonly phrases = lazy(() => this.readPhrases())
  private readonly candidates = lazy(() => this.findCandidates())
  private readonly readings = new Map<Endpoint, SwitchCall | undefined>()
  private readonly calls = new Map<Resource, SwitchCall[]>()
  private readonly byResource = new Map<Resource, Switch[]>()

  constructor(private readonly graph: ResourceGraph) {}

  get isEmpty(): boolean {
    return this.candidates().size === 0
  }

  mayGuess({ hint, signature }: Endpoint): boolean {
    const said = this.graph.corrections.ofOperation(signature.operation)?.said.switch
    return said === undefined && !hint.action && !hint.name && !hint.records
  }

  callAt(endpoint: Endpoint): SwitchCall | undefined {
    const call = this.read(endpoint)
    return call && this.callsOf(call.resource).includes(call) ? call : undefined
  }

  of(resource: Resource): Switch[] {
    return cached(this.byResource, resource, () => {
      const calls = this.callsOf(resource)
      const names = new Set(calls.map(({ phrase }) => phrase.name))
      return [...names].sort().map((name) => this.describe(resource, name, calls))
    })
  }

  named(name: string): Switch[] {
    const endpoints = [...this.candidates()].filter(([, it]) => it === name)
    const resources = new Set(endpoints.flatMap(([it]) => this.read(it)?.resource ?? []))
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

  private isSaid({ signature }: Endpoint): boolean {
    return saidTurn(this.graph.corrections.ofOperation(signature.operation)) !== undefined
  }

  /** The endpoints that may turn or read a switch, with its name. A word that nothing writes is none. */
  private findCandidates(): Map<Endpoint, string> {
    const { tree, corrections } = this.graph
    const phrases = [...this.phrases()].filter(([endpoint]) => !makesEditableRecords(endpoint))
    const names = new Map(phrases.map(([endpoint, { name }]) => [endpoint, name]))
    for (const [operation, endpoint] of tree.endpoints) {
      const use = corrections.ofOperation(operation)?.said.switch
      if (use && this.isSaid(endpoint)) names.set(endpoint, use.name)
    }
    const writes = [...names].filter(([it]) => it.method !== 'GET' || this.isSaid(it))
    const written = new Set(writes.map(([, name]) => name))
    return new Map([...names].filter(([, name]) => written.has(name)))
  }

  /** This builds schemas, so it waits until an endpoint or its resource is asked about. */
  private read(endpoint: Endpoint): SwitchCall | undefined {
    if (!this.candidates().has(endpoint)) return undefined
    return cached(this.readings, endpoint, () => {
      const phrase = this.phrases().get(endpoint)
      return phrase
        ? readSwitchCall(this.graph, endpoint, phrase)
        : saidSwitchCall(this.graph, endpoint)
    })
  }

  private callsOf(resource: Resource): SwitchCall[] {
    return cached(this.calls, resource, () => {
      const correction = this.graph.corrections.ofResource(resource.name)
      const own = [...this.candidates().keys()]
        .filter((endpoint) => this.isSaid(endpoint) || mayBeAbout(endpoint, resource))
        .flatMap((endpoint) => this.read(endpoint) ?? [])
        .filter(
          (call) => call.resource === resource && !isSwitchedOff(call.phrase.name, correction),
        )
      return own.filter(({ phrase }) => {
        const namesakes = own.filter((it) => it.phrase.name === phrase.name)
        return namesakes.some(({ endpoint }) => this.isSaid(endpoint)) || amountToSwitch(namesakes)
      })
    })
  }

  /** Whether there is a list such as `/posts/:id/likes` or `ListFollowers`. */
  private listsUsers(resource: Resource, name: string): boolean {
    return [...this.phrases()].some(([endpoint, phrase]) => {
      const isRead = endpoint.method === 'GET' || phrase.turn === 'read'
      const namesUsers = phrase.form === 'users' || phrase.form === 'plural' || phrase.asksByWhom
      if (phrase.name !== name || !isRead || !namesUsers) return false
      if (!mayBeAbout(endpoint, resource) || this.callAt(endpoint)) return false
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
    const isSaid = calls.some((it) => it.phrase.name === name && this.isSaid(it.endpoint))
    const users = this.users()
    const hasIds = !!users?.id.isAssigned && !users.isSingleton
    const userList = hasIds ? findUserList(name, resource.shape) : undefined
    return {
      name,
      resource,
      users,
      convention: isSaid ? SAID_BY_USER : 'a verb that each user can take back',
      ...placesIn(resource.shape),
      countOfUser: users && resource === users ? findCountOfUser(name, users.shape) : undefined,
      listOfUser: hasIds && resource === users ? findListOfUser(name, resource.shape) : undefined,
      userList,
      listsUsers: !!userList || (!!users && !users.isSingleton && this.listsUsers(resource, name)),
      isRare: habitsOfSwitch(name).isRare ?? false,
      placesIn,
    }
  }
}
