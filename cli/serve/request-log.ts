import { dirname } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Catalog } from '../../src/contract/index.js'
import { displayName } from '../../src/node/index.js'
import type { JournalEntry } from '../../src/server/index.js'
import { paint, printable } from '../io/terminal.js'

const LONGEST_TEXT = 400

const shortened = (text: string): string =>
  printable(text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text)

/**
 * The file and line at which a mock or hook threw: the first frame that is neither a package's nor
 * ours.
 */
function thrownAt(stack: string | undefined): string | undefined {
  const frames = [
    ...(stack ?? '').matchAll(
      /^ +at (?:async )?(?:.*? \()?((?:file:|\/|[A-Z]:).*):(\d+):\d+\)?$/gm,
    ),
  ]
  const own = dirname(fileURLToPath(import.meta.url))
  for (const [, place = '', line] of frames) {
    const file = place.startsWith('file:') ? fileURLToPath(place) : place
    if (!file.includes('node_modules') && !file.startsWith(own)) {
      return `${displayName(file)}:${line}`
    }
  }
  return undefined
}

function colourOf(status: number): 'red' | 'yellow' | 'green' {
  if (status === 0 || status >= 500) return 'red'
  return status >= 400 ? 'yellow' : 'green'
}

const formatDuration = (ms: number): string => `${ms.toFixed(ms < 10 ? 1 : 0)} ms`

/** Who answered. The messages of an unmocked stream are fakes and news of writes alike. */
function answererOf(
  { kind, name = '', key, source, status }: JournalEntry,
  catalog: Catalog,
): string {
  if (kind === 'webhook') return `webhook ${printable(name)}`
  if (source !== 'fake' || status >= 300) return source
  const operation = catalog.operations.find((it) => it.key === key)
  return operation?.definition.kind === 'stream' ? 'stream' : source
}

/**
 * The line for a masked request or call. The messages of a stream get one only where they were
 * refused, or with `--verbose`.
 */
export function logLine(
  entry: JournalEntry,
  catalog: Catalog,
  isVerbose: boolean,
): string | undefined {
  const { kind, time, method, url, status, durationMs, reason, text, stack } = entry
  const isMessage = kind === 'sent' || kind === 'received'
  if (isMessage && !reason && !isVerbose) return undefined
  const colour = colourOf(status)
  const place = thrownAt(stack)
  const detail = isMessage
    ? `${kind} ${shortened(text?.trim() ?? 'bytes')}`
    : `${answererOf(entry, catalog)} ${formatDuration(durationMs)}`
  return [
    paint('dim', new Date(time).toTimeString().slice(0, 8)),
    paint(colour, String(status || '---')),
    `${method} ${shortened(url)}`,
    paint('dim', detail),
    ...(reason ? [paint(colour === 'green' ? 'yellow' : colour, shortened(reason))] : []),
    ...(place ? [paint('dim', `at ${printable(place)}`)] : []),
  ].join('  ')
}
