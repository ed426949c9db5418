import type { JournalEntry } from '../../server/index.js'
import { LIMITS } from '../../server/index.js'
import { control, server } from './server.js'
import { Store } from './store.js'

const PAINT_MS = 120
const RETRY_MS = 1000

/** Newest first. */
export const journal = new Store<readonly JournalEntry[]>([])

let arrived: JournalEntry[] = []
let lastId = 0
let following = new AbortController()

/** As the server's own journal is, the page's is bounded in count and in size. */
function paint(): void {
  let size = 0
  const entries = [...arrived.reverse(), ...journal.value].slice(0, LIMITS.journalEntries)
  arrived = []
  journal.set(
    entries.filter(({ text = '' }, at) => {
      size += text.length
      return !at || size <= LIMITS.journalBytes
    }),
  )
}

async function follow(): Promise<void> {
  following.abort()
  following = new AbortController()
  const { signal } = following
  // A browser allows few connections to one server, so a tab that nobody looks at holds none.
  if (document.hidden) return
  try {
    for await (const entry of control.follow({ query: { after: lastId }, signal })) {
      if (signal.aborted) return
      lastId = entry.id
      if (arrived.push(entry) === 1) setTimeout(paint, PAINT_MS)
    }
  } catch {
    // The poll of the server's state is what reports an outage.
  }
  setTimeout(() => signal.aborted || follow(), RETRY_MS)
}

export function forgetJournal(): void {
  arrived = []
  journal.set([])
}

export function watchJournal(): void {
  let startedAt: number | undefined
  server.listen((state) => {
    if (state?.startedAt === startedAt) return
    startedAt = state?.startedAt
    lastId = 0
    forgetJournal()
    void follow()
  })
  document.addEventListener('visibilitychange', follow)
}
