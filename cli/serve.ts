import type { CAC } from 'cac'
import { OPTIONS } from '../src/node/index.js'
import type { Flags } from './io/flags.js'

export function addServeCommand(cli: CAC): void {
  const command = cli.command(
    'serve [...sources]',
    'Serve API documents and contracts: files, folders or URLs (default: specs/)',
  )
  for (const { flag, help = '' } of Object.values(OPTIONS)) {
    if (flag) command.option(flag, help)
  }
  command.action(async (sources: unknown[], flags: Flags) =>
    (await import('./serve/run.js')).serve(sources.map(String), flags),
  )
}
