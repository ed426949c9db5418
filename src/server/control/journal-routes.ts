import type { Context } from 'hono'
import { Hono } from 'hono'
import * as z from 'zod/v4'
import type { JournalEntry } from '../journal/journal.js'
import { maskEntry } from '../journal/mask-entry.js'
import type { Runtime } from '../runtime/runtime.js'
import { Refusal } from '../validation/refusal.js'
import type { ControlEnv } from './env.js'
import { namedScope } from './env.js'
import { journalStream } from './journal-stream.js'
import { jsonResult, noContent, operationNamed } from './responses.js'
import { validQuery, wholeNumber } from './validators.js'

const JournalQuery = z.object({ after: wholeNumber('after'), limit: wholeNumber('limit') })

/** A client that reconnects says where it left off, which goes before `?after=`. */
function resumeAfter({ req }: Context): number {
  const parsed = wholeNumber('after').safeParse(req.header('last-event-id') ?? req.query('after'))
  if (parsed.success) return parsed.data ?? 0
  throw new Refusal(400, parsed.error.issues[0]?.message ?? 'Invalid position')
}

/** The routes that read and clear the journal. */
export function journalRoutes({ api, state }: Pick<Runtime, 'api' | 'state'>): Hono<ControlEnv> {
  const { journal, onClose } = state
  const app = new Hono<ControlEnv>()
  const masked = (entry: JournalEntry): JournalEntry => maskEntry(api.current.catalog, entry)

  /** Reads the entries that a request asks for: those of its scope and of `?route=`. */
  async function readerFor(
    context: Context<ControlEnv>,
  ): Promise<(after: number) => JournalEntry[]> {
    const route = context.req.query('route')
    const key = route && (await operationNamed(api.current.catalog, route)).key
    const scope = context.var.scope.name
    const isWanted = (entry: JournalEntry): boolean =>
      (!key || entry.key === key) && (!scope || entry.scope === scope)
    return (after) => journal.entries().filter((entry) => entry.id > after && isWanted(entry))
  }

  app.get('/journal', validQuery(JournalQuery), async (context) => {
    const { after = 0, limit = Number.POSITIVE_INFINITY } = context.req.valid('query')
    const read = await readerFor(context)
    const entries = read(after)
    const latest = entries.slice(Math.max(0, entries.length - limit))
    return jsonResult<'GET /journal'>(latest.map(masked))
  })

  app.delete('/journal', (context) => {
    journal.clear(namedScope(context.var.scope)?.name)
    return noContent()
  })

  app.get('/journal/stream', async (context) => {
    const read = await readerFor(context)
    const feed = { journal, onClose, readAfter: (after: number) => read(after).map(masked) }
    return journalStream(context.req.raw, feed, resumeAfter(context))
  })

  return app
}
