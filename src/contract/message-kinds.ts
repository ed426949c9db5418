import type { Schema } from '../schema/index.js'
import type { Operation } from './operation.js'

export interface MessageKind {
  event?: string
  schema: Schema
}

/** The messages that the server may send on an operation's stream. A binary stream has none. */
export function messageKinds({ definition }: Operation): MessageKind[] {
  if (definition.kind !== 'stream')
    return definition.kind === 'call' && definition.stream ? [{ schema: definition.stream }] : []
  if (definition.transport === 'binary') return []
  if (definition.transport === 'ndjson') return [{ schema: definition.item }]
  const declared = definition.transport === 'sse' ? definition.events : (definition.server ?? [])
  return Object.entries<Schema>({ ...declared } as Record<string, Schema>).map(([event, schema]) =>
    Array.isArray(declared) ? { schema } : { event, schema },
  )
}
