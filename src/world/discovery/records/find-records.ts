import { lazy } from '../../../caching.js'
import { type FoundId, findId, findPaging } from '../../../conventions/index.js'
import { areAlike, type Shape } from '../../../schema/index.js'
import { SAID_BY_USER } from '../../corrections/corrections.js'
import type { Resource } from '../../model/index.js'
import {
  endpointsAround,
  hintedName,
  itemEndpointsOf,
  linesWrittenAt,
  listerAt,
  listOf,
  recordOf,
  type Source,
} from '../paths/endpoints.js'
import type { Endpoint, PathNode } from '../paths/path-tree.js'

/** What the endpoints at one path, and at its `/:id`, say about their records. */
export interface FoundRecords {
  /** The answer that shows them most fully. */
  fullest: Source
  /** All the answers that show them. */
  sources(): Source[]
  /** The reads among those that have examples. */
  sourcesWithExamples(): Source[]
  id?: FoundId | undefined
  /** The schema of the path parameter that takes the id. */
  idParameter?: Shape | undefined
  isSingleton: boolean
  isStatic: boolean
  plain?: Resource['plain']
}

const WRITE_METHODS = ['PUT', 'PATCH', 'POST', 'DELETE']

export const hasMembers = ({ members }: Shape): boolean => members.size > 0

const hasExamples = (endpoint: Endpoint | undefined): boolean =>
  (endpoint?.signature.examples.length ?? 0) > 0

function idFinder(
  node: PathNode,
  parameter: string | undefined,
  parameterShape: Shape | undefined,
): (record: Shape) => FoundId | undefined {
  const hinted = endpointsAround(node).find(({ hint }) => hint.id)?.hint.id
  if (!hinted) return (record) => findId(record, node.noun, parameter, parameterShape)
  return (record) => {
    const property = record.find(hinted)
    return property && { property, convention: SAID_BY_USER }
  }
}

/** The endpoints of the collection at a node, by what they do. */
function endpointsByUse(node: PathNode) {
  const items = itemEndpointsOf(node)
  const reader = items.find(({ hint, method }) =>
    hint.action ? hint.action === 'read' : method === 'GET',
  )
  const writers = items.filter((it) => it !== reader && WRITE_METHODS.includes(it.method))
  const creator = node.hinted('create') ?? (node.isParameter ? undefined : node.withMethod('POST'))
  return { reader, writers, creator, lister: listerAt(node) }
}

function findCollection(node: PathNode): FoundRecords | undefined {
  const { reader, writers, creator, lister } = endpointsByUse(node)
  const withIdInPath = [reader, ...writers].find((it) => it && it.node === node.item)
  const parameter = withIdInPath?.parameters[node.parameterCount]
  const idParameter = parameter ? withIdInPath.signature.pathParameter(parameter) : undefined
  const idIn = idFinder(node, parameter, idParameter)
  const hasId = (record: Shape): boolean => idIn(record) !== undefined

  // Each schema that is looked at must be built, so the list and the writes wait until needed.
  const read = recordOf(reader, hasId) ?? recordOf(reader, hasMembers)
  const list = lazy(() => listOf(lister))
  const written = lazy(() => {
    const editors = writers.filter(({ method }) => method !== 'DELETE')
    return [creator, ...editors].flatMap((endpoint) => recordOf(endpoint, hasId) ?? [])
  })
  const fullest = read ?? list() ?? (writers.length > 0 ? written()[0] : undefined)
  if (!fullest || !hasMembers(fullest.record)) return undefined

  const isAlike = (source: Source | undefined): source is Source =>
    source !== undefined && areAlike(source.record, fullest.record)
  const id = idIn(fullest.record)
  const isWritten = creator !== undefined || writers.length > 0
  const isPaged = (): boolean => !!lister && !!list() && findPaging(lister.signature).isPaged
  const isListedAndRead = (): boolean => read !== undefined && isAlike(list())
  return {
    fullest,
    sources: () => [...new Set([fullest, list(), ...written()])].filter(isAlike),
    sourcesWithExamples() {
      const listed = hasExamples(lister) ? list() : undefined
      return [hasExamples(reader) ? read : undefined, listed].filter(isAlike)
    },
    id,
    idParameter,
    isSingleton: false,
    isStatic: !(id || isWritten || hintedName(node) || isPaged() || isListedAndRead()),
  }
}

function findSingleton(node: PathNode): FoundRecords | undefined {
  if (node.isParameter || node.hasItemPath) return undefined
  const read = recordOf(node.withMethod('GET'), hasMembers)
  if (!read) return undefined
  const takesLines = [...node.children.values()].some((it) => linesWrittenAt(it, read.record))
  return {
    fullest: read,
    sources: () => [read],
    sourcesWithExamples: () => [read],
    isSingleton: true,
    isStatic: !node.withMethod(...WRITE_METHODS) && !takesLines,
  }
}

export function findRecordsAt(node: PathNode): FoundRecords | undefined {
  return findCollection(node) ?? findSingleton(node)
}
