import { displayName, needsToken } from '../../src/node/index.js'
import { maskForTerminal, oncePerNote } from '../../src/server/index.js'
import { printFailure } from '../io/failure.js'
import { type Flags, switchFlag } from '../io/flags.js'
import { paint, printable, printWarning } from '../io/terminal.js'
import { banner } from './banner.js'
import { limitHeapGrowth } from './heap-growth.js'
import { serveSetup } from './options.js'
import { logLine } from './request-log.js'
import { RestartingServer, type Running } from './restarting-server.js'
import { printVerboseReport } from './verbose-report.js'

/** Closing only flushes files; it must never be what a user waits for. */
const CLOSING_MS = 1000

function exitOnSignals(close: () => Promise<void>): void {
  const stop = (): void => {
    setTimeout(() => process.exit(0), CLOSING_MS)
    close().then(
      () => process.exit(0),
      (error) => {
        printFailure(error)
        process.exit(1)
      },
    )
  }
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, stop)
}

/** An error in a mock's timer, or a closed pipe, must not take the server down. */
function surviveUncaughtErrors(): void {
  process.on('uncaughtException', (error) =>
    printFailure(error, '\nThe server goes on; --verbose shows where this was thrown.'),
  )
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {})
}

/** Prints the banner, and from then on the log. */
async function announce({ project, server }: Running, isVerbose: boolean): Promise<void> {
  const { core, setup } = project
  core.onJournalEntry(oncePerNote(printWarning))
  if (setup.options.quiet) {
    const token = needsToken(setup.options) ? `  token ${server.controlToken}` : ''
    console.log(`mockdash ${server.url}${token}`)
    return
  }
  console.log(await banner(project, server))
  if (isVerbose) printVerboseReport(core.api().engine.model).catch(printFailure)
  core.onJournalEntry((unmasked) => {
    const { catalog } = core.api()
    const entry = maskForTerminal(catalog, unmasked)
    const line = logLine(entry, catalog, isVerbose)
    if (line) console.log(line)
    if (isVerbose && entry.stack) console.error(entry.stack)
  })
}

/** Resolves at the first answer, so that the code cache, which is saved then, has the code for it. */
export async function serve(sources: string[], flags: Flags): Promise<void> {
  const isVerbose = switchFlag(flags, 'verbose') ?? false
  const onReload = (file: string, error: unknown): void => {
    if (error) printFailure(error, '\nStill serving the last good version.')
    else if (!setup.options.quiet) {
      console.log(`${paint('cyan', 'reloaded')} ${printable(displayName(file))}`)
    }
  }
  const setup = await serveSetup(sources, flags, { onWarning: printWarning, onReload })
  limitHeapGrowth()
  let onAnswer = (): void => {}
  const firstAnswer = new Promise<void>((resolve) => {
    onAnswer = resolve
  })
  const server = new RestartingServer((running) => {
    running.project.core.onJournalEntry(() => onAnswer())
    return announce(running, isVerbose)
  })
  exitOnSignals(() => server.close())
  await server.start(setup)
  surviveUncaughtErrors()
  await firstAnswer
}
