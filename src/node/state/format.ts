import * as z from 'zod'
import { isRecord, type Values } from '../../objects.js'
import { encodeJson } from '../../protocols/index.js'
import { SourceError } from '../../source-error.js'
import type { Writes } from '../../world/index.js'

// The format is described in docs/state-file.md. Every later version must go on reading this one.

const FORMAT = 'mockdash-state'
const VERSION = 1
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
})

const listOf = (lines: string[], indent: string): string =>
  lines.length ? `[\n${lines.map((line) => `${indent}  ${line}`).join(',\n')}\n${indent}]` : '[]'

const groupOf = (head: object, records: string[]): string =>
  `${JSON.stringify(head).slice(0, -1)},"records":${listOf(records, '    ')}}`

/** One record a line, so that the file reads well in a diff. */
export function printState({ clock, replacements, tables }: Writes): string {
  const replaced = [...replacements].map(([resource, records]) =>
    groupOf({ resource }, records.map(encodeJson)),
  )
  const collections = [...tables.values()].map(({ resource, parent, rows }) =>
    groupOf(
      { resource, parent },
      [...rows].map(([id, { value, isCreated, under }]) =>
        encodeJson({ id, created: isCreated, under, ...(value ? { value } : { deleted: true }) }),
      ),
    ),
  )
  const fields = [
    `"format": "${FORMAT}"`,
    `"version": ${VERSION}`,
    `"clock": ${clock}`,
    `"replaced": ${listOf(replaced, '  ')}`,
    `"collections": ${listOf(collections, '  ')}`,
  ]
  return `{\n  ${fields.join(',\n  ')}\n}\n`
}

function parseState(text: string, name: string): z.output<typeof State> {
  const refuse = (problem: string, wayOut = WAY_OUT): never => {
    throw new SourceError(name, `${problem}. ${wayOut}`)
  }
  let data: unknown
  try {
    data = JSON.parse(text.replace(/^\uFEFF/, ''))
  } catch (error) {
    refuse(`the state file is damaged (${(error as Error).message})`)
  }
  if (!isRecord(data) || data.format !== FORMAT) return refuse('this is no mockdash state file')
  if (typeof data.version === 'number' && data.version > VERSION) {
    const problem = `the state file has version ${data.version}, and this mockdash reads up to ${VERSION}`
    refuse(problem, 'It is left as it is. Update mockdash, or name another file with --state.')
  }
  if (data.version !== VERSION) refuse('the state file is damaged (it has no known version)')
  const { data: state, error } = State.safeParse(data)
  const [issue] = error?.issues ?? []
  return (
    state ??
    refuse(`the state file is damaged (${z.core.toDotPath(issue?.path ?? [])}: ${issue?.message})`)
  )
}

/** Puts what a state file says into a scope's writes: all of it, or none if it throws. */
export function restoreState(writes: Writes, text: string, name: string): void {
  const { clock, replaced, collections } = parseState(text, name)
  for (const { resource, records } of replaced) writes.replace(resource, records)
  for (const { resource, parent, records } of collections) {
    for (const { id, value, created, under } of records) {
      writes.restore(resource, parent, id, { value, isCreated: created, under })
    }
  }
  writes.clock = clock
}
