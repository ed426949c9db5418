import { cached } from '../../../caching.js'
import { type Intent, isCommandSegment, readIntent } from '../../../conventions/index.js'
import { camelCase, flatCase, nounOf, plural } from '../../../names/index.js'
import { type Endpoint, PathNode, type PathTree } from './path-tree.js'

// RPC calls and paths such as `/Customer/GetAll` say what they do by their names. The calls with
// one noun form a group, which stands in for the path that a REST API would have had.

export interface NamedCall {
  endpoint: Endpoint
  intent: Intent
  group: CallGroup
  /** The node of its verb, where it has a path. */
  verbNode: PathNode | undefined
  /** The path parameter after the verb: `id` in `/products/edit/:id`. */
  idParameter: string | undefined
}

export interface CallGroup {
  noun: string
  calls: NamedCall[]
  /** Its place among the paths. No endpoint is there. */
  node: PathNode
}

type Reading = Omit<NamedCall, 'group'> & {
  /** The object as the name spells it, where that is a word of its own. */
  spelling: string | undefined
}

/** `admin.users.list` is `list` in the namespace `users`. */
function splitName(name: string): { own: string; namespace: string | undefined } {
  const parts = name.split(/[./]/).filter(Boolean)
  return { own: parts.at(-1) ?? '', namespace: parts.at(-2) }
}

function readCall(endpoint: Endpoint, callName: string): Reading {
  const { own, namespace } = splitName(callName)
  const guessed = readIntent(own, namespace)
  const { name, action = guessed.action } = endpoint.hint
  const intent = { ...guessed, action, object: name ? nounOf(name) : guessed.object }
  return { endpoint, intent, spelling: name, verbNode: undefined, idParameter: undefined }
}

/** A word with several methods, or with paths beneath it, is a noun: `/list/:id/items`. */
function isSingleCommand(node: PathNode): boolean {
  const { item, children, endpoints } = node
  if (!item)
    return children.size === 0 && endpoints.every(({ method }) => isUsualMethod(method, endpoints))
  return (
    children.size === 1 &&
    item.children.size === 0 &&
    endpoints.length + item.endpoints.length === 1
  )
}

/** Some frameworks offer each command by GET and by POST. */
function isUsualMethod(method: string, beside: readonly Endpoint[]): boolean {
  return beside.length === 1 || method === 'GET' || method === 'POST'
}

function readPath(endpoint: Endpoint): Reading | undefined {
  const { node, hint, method, parameters } = endpoint
  const verbNode = node.isParameter ? node.parent : node
  const above = verbNode?.parent
  if (!above || verbNode.word !== verbNode.segment || hint.name || hint.action) return undefined
  if (!isSingleCommand(verbNode)) return undefined

  const { own, namespace } = splitName(verbNode.word)
  const spelling = namespace ?? (above.parent && !above.isParameter ? above.word : undefined)
  const intent = readIntent(own, spelling)
  const { action, object, isObjectImplied } = intent
  const isRead = action === 'list' || action === 'read'
  // A verb of the API's own counts only where it has an object: `/CloseSession`, `/session.close`.
  const isCommand = action !== undefined || !isObjectImplied || namespace !== undefined
  if (!object || !isCommand || !isCommandSegment(own, intent)) return undefined
  if ((method === 'GET' && !isRead) || (node.isParameter && !takesId(intent))) return undefined
  const idParameter = node.isParameter ? parameters.at(-1) : undefined
  return {
    endpoint,
    intent,
    verbNode,
    idParameter,
    spelling: isObjectImplied ? spelling : undefined,
  }
}

function takesId({ action }: Intent): boolean {
  return action !== 'list' && action !== 'create'
}

/** `Customer` for `/Customer/GetAll`, `chatSessions` for `CreateChatSession`. */
function wordFor(noun: string, readings: readonly Reading[]): string {
  const spelled = readings.find(({ spelling }) => spelling)?.spelling
  if (spelled) return spelled
  const isCollection = readings.some(({ intent }) => !takesId(intent) || intent.action === 'delete')
  return camelCase(isCollection ? plural(noun) : noun)
}

/** The operations that are known by their names, in groups. It reads no schema. */
export class NamedCalls {
  private readonly byEndpoint = new Map<Endpoint, NamedCall>()
  private readonly byVerbNode = new Map<PathNode, NamedCall>()
  private readonly groups = new Map<PathNode, CallGroup>()
  private readonly root = new PathNode('')

  constructor({ endpoints }: PathTree) {
    const byNoun = new Map<string, Reading[]>()
    for (const [operation, endpoint] of endpoints) {
      const reading = operation.service
        ? readCall(endpoint, operation.callName)
        : readPath(endpoint)
      if (!reading?.intent.object) continue
      // Calls under different parents are about different records.
      const parentPath = reading.verbNode?.lastParameter?.path ?? ''
      const key = `${parentPath} ${flatCase(nounOf(reading.intent.object))}`
      cached(byNoun, key, () => []).push(reading)
    }
    for (const readings of byNoun.values()) this.addGroup(readings)
  }

  get nodes(): PathNode[] {
    return [...this.groups.keys()]
  }

  callOf(endpoint: Endpoint): NamedCall | undefined {
    return this.byEndpoint.get(endpoint)
  }

  /** The call whose verb is the last word of this path. */
  callAt(node: PathNode): NamedCall | undefined {
    return this.byVerbNode.get(node)
  }

  groupAt(node: PathNode): CallGroup | undefined {
    return this.groups.get(node)
  }

  private addGroup(readings: Reading[]): void {
    const [{ intent, verbNode }] = readings as [Reading]
    const noun = nounOf(intent.object)
    const node = new PathNode(wordFor(noun, readings), verbNode?.lastParameter ?? this.root, true)
    const group: CallGroup = { noun, calls: [], node }
    this.groups.set(node, group)
    for (const { spelling: _, ...reading } of readings) {
      const call = { ...reading, group }
      group.calls.push(call)
      this.byEndpoint.set(call.endpoint, call)
      if (call.verbNode) this.byVerbNode.set(call.verbNode, call)
    }
  }
}
