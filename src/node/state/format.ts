import * as z from 'zod/v4'
import { isRecord, type Values } from '../../objects.js'
import { encodeJson } from '../../protocols/index.js'
import { parseKeepingDigits } from '../../schema/index.js'
import { placeInText, SourceError } from '../../source-error.js'
import type { Table, WriteEvent, Writes } from '../../world/index.js'
import { countKeys, repeatedKeys } from '../sources/repeated-keys.js'

// The format is described in docs/state-file.md. Every later version must go on reading this one.

const FORMAT = 'mockdash-state'
/** Version 2 adds `sections`. A file without any says 1, so that older releases still read it. */
const VERSIONS = { plain: 1, withSections: 2 }
const VERSION = VERSIONS.withSections
const WAY_OUT = 'It is left as it is. Mend it, move it away, or name another file with --state.'

const Fields = z.custom<Values>(isRecord, 'expected an object')
const Marks = { id: z.string(), created: z.literal(true).optional(), under: z.string().optional() }
const State = z.object({
  clock: z.int().min(0).max(1e10),
  replaced: z.array(z.object({ resource: z.string(), records: z.array(Fields) })),
  collections: z.array(
    z.object({
      resource: z.string(),
      parent: z.array(z.string()),
      idProperty: z.string().optional(),
      split: z.literal(true).optional(),
      records: z.array(
        z
          .object({ ...Marks, value: Fields.optional(), deleted: z.literal(true).optional() })
          .refine(
            ({ value, deleted }) => !value !== !deleted,
            'expected either "value" or "deleted"',
          ),
      ),
    }),
  ),
  sections: z
    .array(
      z.object({
        section: z.string(),
        records: z.array(z.object({ id: z.string(), value: Fields })),
      }),
    )
    .default([]),
})

type State = z.output<typeof State>

/** A line of the write log. */
const Event = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('put'),
    resource: z.string(),
    parent: z.array(z.string()),
    id: z.string(),
    row: z.object({
      value: Fields.optional(),
      isCreated: z.boolean().optional(),
      under: z.string().optional(),
    }),
    clock: z.int(),
  }),
  z.object({ kind: z.literal('replace'), resource: z.string(), records: z.array(Fields) }),
  z.object({ kind: z.literal('reset'), resource: z.string().optional() }),
  z.object({
    kind: z.literal('entry'),
    section: z.string(),
    key: z.string(),
    value: Fields.optional(),
  }),
])

const listOf = (lines: string[], indent: string): string =>
  lines.length ? `[\n${lines.map((line) => `${indent}  ${line}`).join(',\n')}\n${indent}]` : '[]'

const groupOf = (head: object, records: string[]): string =>
  `${JSON.stringify(head).slice(0, -1)},"records":${listOf(records, '    ')}}`

/** A resource whose id is corrected gets an empty table if it has none, to say what its id is. */
function tablesToSave(writes: Writes): Table[] {
  if (writes.isEmpty) return []
  const tables = writes.wholeTables()
  const unnamed = writes.correctedIds.filter((name) => !tables.some((it) => it.resource === name))
  return [...tables, ...unnamed.map((resource) => ({ resource, parent: [], rows: new Map() }))]
}

/** One record a line, so that the file reads well in a diff. */
export function printState(writes: Writes): string {
  const { clock, replacements } = writes
  const replaced = [...replacements].map(([resource, records]) =>
    groupOf({ resource }, records.map(encodeJson)),
  )
  const collections = tablesToSave(writes).map(({ resource, parent, rows }) => {
    const { idProperty, isSplit } = writes.layoutOf(resource) ?? {}
    const records = [...rows].map(([id, { value, isCreated, under }]) =>
      encodeJson({ id, created: isCreated, under, ...(value ? { value } : { deleted: true }) }),
    )
    return groupOf({ resource, parent, idProperty, split: isSplit }, records)
  })
  const sections = [...writes.sections].map(([section, entries]) =>
    groupOf(
      { section },
      [...entries].map(([id, value]) => encodeJson({ id, value })),
    ),
  )
  const fields = [
    `"format": "${FORMAT}"`,
    `"version": ${sections.length ? VERSIONS.withSections : VERSIONS.plain}`,
    `"clock": ${clock}`,
    `"replaced": ${listOf(replaced, '  ')}`,
    `"collections": ${listOf(collections, '  ')}`,
  ]
  if (sections.length) fields.push(`"sections": ${listOf(sections, '  ')}`)
  return `{\n  ${fields.join(',\n  ')}\n}\n`
}

/** Of two records with one id, the next save would keep only the last. */
function findRepeatedId({ collections }: State): string | undefined {
  const seen = new Set<string>()
  for (const { resource, parent, records } of collections) {
    for (const { id } of records) {
      const key = JSON.stringify([resource, parent, id])
      if (seen.has(key)) return `two records of "${resource}" have the id "${id}"`
      seen.add(key)
    }
  }
  return undefined
}

function parseState(text: string, name: string): State {
  const refuse = (problem: string, wayOut = WAY_OUT): never => {
    throw new SourceError(name, `${problem}. ${wayOut}`)
  }
  let data: unknown
  try {
    // A 64-bit id that was typed in without quotes is kept as those that we wrote are.
    data = parseKeepingDigits(text, String)
  } catch (error) {
    refuse(`the state file is damaged (${(error as Error).message})`)
  }
  if (!isRecord(data) || data.format !== FORMAT) return refuse('this is no mockdash state file')
  if (typeof data.version === 'number' && data.version > VERSION) {
    const problem = `the state file has version ${data.version}, and this mockdash reads up to ${VERSION}`
    refuse(problem, 'It is left as it is. Update mockdash, or name another file with --state.')
  }
  if (!Object.values<unknown>(VERSIONS).includes(data.version)) {
    refuse('the state file is damaged (it has no known version)')
  }
  const [repeated] = repeatedKeys(text, countKeys(data))
  if (repeated) {
    const place = placeInText(name, text, repeated.offset)
    throw new SourceError(place, `the key "${repeated.key}" is given twice. ${WAY_OUT}`)
  }
  const { data: state, error } = State.safeParse(data)
  if (!state) {
    const [issue] = error.issues
    const path = z.core.toDotPath(issue?.path ?? [])
    return refuse(`the state file is damaged (${path}: ${issue?.message})`)
  }
  const repeatedId = findRepeatedId(state)
  return repeatedId ? refuse(repeatedId) : state
}

/** Puts what a state file says in place of a scope's writes: all of it, or none if it throws. */
export function restoreState(writes: Writes, text: string, name: string): void {
  const { clock, replaced, collections, sections } = parseState(text, name)
  writes.reset()
  for (const { resource, records } of replaced) writes.replace(resource, records)
  for (const { resource, parent, records } of collections) {
    for (const { id, value, created, under } of records) {
      writes.restore(resource, parent, id, { value, isCreated: created, under })
    }
  }
  for (const { section, records } of sections) {
    for (const { id, value } of records) writes.restoreEntry(section, id, value)
  }
  writes.clock = clock
  const layouts = new Map(
    collections.map(({ resource, idProperty, split }) => [
      resource,
      { idProperty, isSplit: split },
    ]),
  )
  writes.layoutOf = (resource) => layouts.get(resource)
}

export function parseEvent(line: string, place: string): WriteEvent {
  try {
    return Event.parse(JSON.parse(line))
  } catch (cause) {
    const problem =
      'this should be a write of a server that was killed. Mend or delete the line, or move the file away if it is another log.'
    throw new SourceError(place, problem, { cause })
  }
}
