import { type Payload, USUAL_ID } from '../../../conventions/index.js'
import { SAID_BY_USER } from '../../corrections/corrections.js'
import type { Endpoint, PathNode } from '../paths/path-tree.js'
import type { FoundRecords } from './find-records.js'

// Nothing is guessed about a plain resource, whose contract lists all its records.

/** Plain records come in no envelope. */
export function wholeAnswerOf({ signature: { answer }, hint }: Endpoint): Payload | undefined {
  if (!answer) return undefined
  const record = hint.action === 'list' ? answer.element : undefined
  return record ? { answer, path: [], record, list: answer } : { answer, path: [], record: answer }
}

/** The records that an endpoint at a path lists in its `resource`. */
export function findPlainRecords(node: PathNode): FoundRecords | undefined {
  const endpoint = node.endpoints.find(({ hint }) => hint.records)
  const payload = endpoint && wholeAnswerOf(endpoint)
  if (!payload) return undefined
  const { records = [], includes = [] } = endpoint.hint
  const source = { ...payload, endpoint }
  const property = payload.list && payload.record.members.get(USUAL_ID)
  return {
    fullest: source,
    sources: () => [source],
    sourcesWithExamples: () => [],
    id: property && { property, convention: SAID_BY_USER },
    isSingleton: !payload.list,
    isStatic: false,
    plain: { records, includes },
  }
}
