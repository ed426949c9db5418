import {
  type Action,
  endsInId,
  type FoundId,
  findId,
  findList,
  findRecord,
  inputsOf,
} from '../../../conventions/index.js'
import { areAlike, type Shape } from '../../../schema/index.js'
import { SAID_BY_USER } from '../../corrections/corrections.js'
import type { Source } from '../paths/endpoints.js'
import type { CallGroup, NamedCall } from '../paths/named-calls.js'
import { type FoundRecords, hasMembers } from './find-records.js'

function callsThat(group: CallGroup, ...actions: Action[]): NamedCall[] {
  return group.calls.filter(({ intent }) => intent.action && actions.includes(intent.action))
}

function listIn({ endpoint, group }: NamedCall): Source | undefined {
  const clues = { noun: group.noun, envelope: endpoint.hint.envelope }
  const list = findList(endpoint.signature.answer, clues)
  return list && { ...list, endpoint }
}

function recordIn({ endpoint, group }: NamedCall): Source | undefined {
  const { answer } = endpoint.signature
  const clues = { noun: group.noun, envelope: endpoint.hint.envelope }
  const hasId = (shape: Shape): boolean => findId(shape, group.noun) !== undefined
  const record = findRecord(answer, clues, hasId) ?? findRecord(answer, clues, hasMembers)
  return record && { ...record, endpoint }
}

/** Whether a call means one record without being told which: `GetSettings`. */
export function namesNoRecord({ endpoint, idParameter }: NamedCall): boolean {
  const isIdOrRequired = ({ name, isRequired }: { name: string; isRequired: boolean }): boolean =>
    isRequired || endsInId(name)
  return !idParameter && !inputsOf(endpoint.signature).some(isIdOrRequired)
}

/** The name of the argument by which the group's calls say which record they mean. */
function idArgumentOf(group: CallGroup): string | undefined {
  for (const { idParameter, intent, endpoint } of callsThat(group, 'read', 'delete')) {
    if (intent.by && intent.by !== 'id') continue
    const required = inputsOf(endpoint.signature).filter(({ isRequired }) => isRequired)
    const name = idParameter ?? (required.length === 1 ? required[0]?.name : undefined)
    if (name) return name
  }
  return undefined
}

function idOf(group: CallGroup, record: Shape): FoundId | undefined {
  const hinted = group.calls.find(({ endpoint }) => endpoint.hint.id)?.endpoint.hint.id
  if (!hinted) return findId(record, group.noun, idArgumentOf(group))
  const property = record.find(hinted)
  return property && { property, convention: SAID_BY_USER }
}

function largest(sources: readonly Source[]): Source | undefined {
  return sources.toSorted((a, b) => b.record.members.size - a.record.members.size)[0]
}

function findSingleton(group: CallGroup): FoundRecords | undefined {
  const readers = callsThat(group, 'read', 'list').filter(namesNoRecord)
  const read = largest(readers.flatMap((call) => recordIn(call) ?? []))
  if (!read) return undefined
  return {
    fullest: read,
    sources: () => [read],
    sourcesWithExamples: () => [read],
    isSingleton: true,
    isStatic:
      callsThat(group, 'update', 'replace').length === 0 &&
      !group.calls.some(({ intent }) => intent.isUpsert),
  }
}

/** What the calls of one group say about their records. */
export function findNamedRecords(group: CallGroup): FoundRecords | undefined {
  // One path with a verb in it says nothing that the path itself does not.
  const isLonePath = group.calls.every(
    ({ verbNode, intent }) => verbNode && intent.action === group.calls[0]?.intent.action,
  )
  if (isLonePath) return undefined

  const lists = callsThat(group, 'list').flatMap((call) => listIn(call) ?? [])
  const readers = callsThat(group, 'read').filter((call) => !namesNoRecord(call))
  const reads = readers.flatMap((call) => recordIn(call) ?? [])
  const fullest = largest([...reads, ...lists])
  if (!fullest || !hasMembers(fullest.record)) return findSingleton(group)

  const isAlike = ({ record }: Source): boolean => areAlike(record, fullest.record)
  const editors = callsThat(group, 'create', 'update', 'replace')
  const isWritten = editors.length > 0 || callsThat(group, 'delete').length > 0
  const id = idOf(group, fullest.record)
  const withPath = group.calls.find(({ idParameter }) => idParameter)
  return {
    fullest,
    sources() {
      const written = editors.flatMap((call) => recordIn(call) ?? [])
      return [...new Set([fullest, ...reads, ...lists, ...written])].filter(isAlike)
    },
    sourcesWithExamples: () => [...reads, ...lists].filter(isAlike),
    id,
    idParameter: withPath?.endpoint.signature.pathParameter(withPath.idParameter ?? ''),
    isSingleton: false,
    isStatic: !isWritten && !(id && lists.length > 0),
  }
}
