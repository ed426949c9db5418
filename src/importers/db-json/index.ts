import { USUAL_ID } from '../../conventions/index.js'
import { nounOf } from '../../names/index.js'
import { isRecord, type Values } from '../../objects.js'
import { SourceError } from '../../source-error.js'
import type { ImportContext, Importer } from '../description/importer.js'
import { Inference, type JsonSchema } from '../inference/index.js'
import {
  child,
  type DocumentNode,
  itemsOf,
  membersOf,
  placeOf,
  propertiesOf,
  rootOf,
} from '../json-schema/document-node.js'
import { importWritten } from '../samples/import-written.js'
import {
  collectionPaths,
  constantPaths,
  databasePaths,
  nestedPaths,
  singletonPaths,
  type Table,
} from './operations.js'

/** The first record of an empty list may bring an id of either type. */
const UNKNOWN_RECORDS = [{ [USUAL_ID]: 1 }, { [USUAL_ID]: 'a' }]

function checkMember(name: string, node: DocumentNode): void {
  if (typeof node.value !== 'object' || node.value === null) {
    const problem = 'must be a list or an object; put the value into an object, or remove it'
    throw new SourceError(placeOf(node), problem)
  }
  if (!/^[^/{}]+$/.test(name)) {
    throw new SourceError(placeOf(node), 'cannot be a path; give it a name without "/" or braces')
  }
}

function warnOfRepeatedIds(list: DocumentNode, { warn }: ImportContext): void {
  const seen = new Set<string>()
  for (const record of itemsOf(list)) {
    const id = propertiesOf(record)[USUAL_ID]
    if (id === undefined || typeof id === 'object') continue
    if (seen.has(String(id))) {
      const message = `an earlier record has the id ${id} too, so this one is left out`
      warn({ place: placeOf(child(record, USUAL_ID)), message })
    }
    seen.add(String(id))
  }
}

/** Adds a table's records to the inferences. The result gives it, once all have been added. */
function addTable(
  name: string,
  value: unknown,
  answers: Inference,
  requests: Inference,
): () => Table {
  const isSingleton = !Array.isArray(value)
  const records = [value].flat() as Values[]
  const hasIds = isSingleton || records.some((record) => USUAL_ID in record)
  const samples = hasIds ? records : [...records, ...UNKNOWN_RECORDS]
  const schema = answers.addModel(samples, nounOf(name))
  const input = requests.addModel(samples, nounOf(name))
  return () => ({ name, isSingleton, records, schema: schema(), input: input() })
}

/** Reads a `db.json` of json-server: each list is a collection, and each object a singleton. */
export const importDbJson: Importer = (document, context) => {
  const members = membersOf(rootOf(document)).filter(([name]) => name !== '$schema')
  const models = new Map<string, JsonSchema>()
  const answers = new Inference(models, { isOpen: true })
  const requests = new Inference(models, { isLenient: true, suffix: 'Input' })
  const pending: (() => Table)[] = []
  const constants = new Map<string, unknown>()
  for (const [name, node] of members) {
    checkMember(name, node)
    warnOfRepeatedIds(node, context)
    const holdsRecords = [node.value].flat().every(isRecord)
    if (holdsRecords) pending.push(addTable(name, node.value, answers, requests))
    else constants.set(name, node.value)
  }

  const constantSchemas = [...constants].map(([name, value]) => {
    return { name, value, schema: answers.add([value], nounOf(name)) }
  })
  const tables = pending.map((table) => table())
  const collections = tables.filter(({ isSingleton }) => !isSingleton)
  const hasOwnDb = members.some(([name]) => name === 'db')
  const paths = [
    ...tables.flatMap((it) => (it.isSingleton ? singletonPaths(it) : collectionPaths(it))),
    ...collections.flatMap((parent) => collections.flatMap((it) => nestedPaths(parent, it))),
    ...constantSchemas.flatMap(({ name, value, schema }) => constantPaths(name, value, schema())),
    ...(hasOwnDb ? [] : databasePaths(tables, Object.fromEntries(constants))),
  ]
  const written = {
    openapi: '3.1.0',
    paths: Object.fromEntries(paths),
    components: { schemas: Object.fromEntries(models) },
  }
  return { ...importWritten(written, document, context), format: 'db.json' }
}
