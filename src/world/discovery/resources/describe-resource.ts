import { lazy } from '../../../caching.js'
import {
  findKnownValues,
  findLookupKey,
  findResourceName,
  findRoles,
  findUniqueNames,
  isAssignedId,
  type KnownValues,
  otherIdsOf,
  USUAL_ID,
} from '../../../conventions/index.js'
import { type Values, valueAt } from '../../../objects.js'
import type { Member, Shape } from '../../../schema/index.js'
import {
  correctedCount,
  correctedUniqueNames,
  correctId,
} from '../../corrections/correct-resource.js'
import { correctRoles } from '../../corrections/correct-roles.js'
import type { Identity, Resource } from '../../model/index.js'
import { findMakers, mayHoldUsers } from '../accounts/find-accounts.js'
import { findParentProperties, parentsIn } from '../graph/parents.js'
import type { ResourceGraph } from '../graph/resource-graph.js'
import { listerAt, listOf, type Source } from '../paths/endpoints.js'
import type { PathNode } from '../paths/path-tree.js'
import type { FoundRecords } from '../records/find-records.js'
import { findLinks } from '../views/find-links.js'
import { pathTemplateOf } from '../views/find-self-values.js'

function identityOf({ id, idParameter, fullest }: FoundRecords, node: PathNode): Identity {
  const property = id?.property
  const isName = property !== undefined && property === findResourceName(fullest.record, node.noun)
  return {
    property,
    convention: id?.convention,
    parameter: idParameter,
    second: property?.name === USUAL_ID ? undefined : fullest.record.members.get(USUAL_ID),
    others: otherIdsOf(fullest.record, property).filter(({ shape }) => shape.kind === 'string'),
    template: isName ? pathTemplateOf(node, 'name') : undefined,
    isAssigned: isName || (property !== undefined && isAssignedId(property)),
  }
}

function recordsInExamples({ endpoint, answer, path }: Source): Values[] {
  const valid = endpoint.signature.examples.filter((example) => answer.accepts(example))
  return valid.flatMap((example) => valueAt(example, path) || []) as Values[]
}

/** The values that the filters of the list at a node offer for the records' free texts. */
function knownValuesAt(node: PathNode, record: Shape): KnownValues[] {
  const parameters = listerAt(node)?.signature.parameters ?? []
  return parameters.flatMap((parameter) => findKnownValues(parameter, record) ?? [])
}

function lookupKeysAt({ children }: PathNode, record: Shape): Member[] {
  const words = [...children.values()].filter((it) => !it.isParameter && it.hasItemPath)
  return words.flatMap(({ word }) => findLookupKey(record, word) ?? [])
}

function itemPathOf({ item }: PathNode): Resource['itemPath'] {
  const reader = item?.hinted('read') ?? item?.withMethod('GET')
  return reader && { path: reader.path, parameters: reader.parameters }
}

/** The records behind `/Customer/GetAll` keep the ids that they have as a list by themselves. */
function seedOf(graph: ResourceGraph, node: PathNode): string {
  const lister = graph.named.groupAt(node)?.calls.find(({ endpoint, verbNode }) => {
    return verbNode && endpoint.method === 'GET' && listOf(endpoint)
  })
  return graph.nodes.nameOf(lister?.verbNode ?? node)
}

/** The model's description of the records that were found at a node. */
export function describeResource(
  graph: ResourceGraph,
  node: PathNode,
  records: FoundRecords,
): Resource {
  const { endpoint, record: shape } = records.fullest
  const name = graph.nodes.nameOf(node)
  const correction = graph.corrections.ofResource(name)
  const view = lazy(() => graph.views.ofRecord(resource, shape))
  const shapes = lazy(() => records.sources().map(({ record }) => record))
  const parentProperties = lazy(() => findParentProperties(graph, resource))
  const roles = lazy(() =>
    correctRoles(
      [...findRoles(shape, node.noun, knownValues), ...findLinks(resource, node)],
      shape,
      correction,
    ),
  )
  const knownValues = lazy(() => knownValuesAt(node, shape))
  const uniqueNames = lazy(
    () => correctedUniqueNames(shape, correction) ?? findUniqueNames(shape, node.noun),
  )
  const makers = lazy(() => findMakers(resource))
  const accounts = lazy(() => {
    const holdsUsers = mayHoldUsers(graph, resource) && graph.users() === resource
    return holdsUsers ? graph.accounts() : undefined
  })
  const examples = lazy(() => records.sourcesWithExamples().flatMap(recordsInExamples))
  const resource: Resource = {
    name,
    seed: seedOf(graph, node),
    noun: node.noun,
    subject: node.word,
    path: endpoint.path,
    shape,
    id: identityOf({ ...records, id: correctId(records.id, shape, correction) }, node),
    count: correctedCount(correction),
    parents: parentsIn(graph, node, endpoint.parameters),
    itemPath: itemPathOf(node),
    isSingleton: records.isSingleton,
    isStatic: records.isStatic && !correction,
    plain: records.plain,
    get view() {
      return view()
    },
    get shapes() {
      return shapes()
    },
    get parentProperties() {
      return parentProperties()
    },
    get roles() {
      return roles()
    },
    get knownValues() {
      return knownValues()
    },
    get uniqueNames() {
      return uniqueNames()
    },
    get lookupKeys() {
      return lookupKeysAt(node, shape)
    },
    get makers() {
      return makers()
    },
    get switches() {
      return graph.switches.of(resource)
    },
    get accounts() {
      return accounts()
    },
    get examples() {
      return examples()
    },
  }
  return resource
}
