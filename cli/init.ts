import type { CAC } from 'cac'
import type { Flags } from './io/flags.js'

export function addInitCommand(cli: CAC): void {
  cli
    .command('init [source]', 'Set this project up: find its API, write a config and an npm script')
    .example('mockdash init')
    .example('mockdash init http://localhost:8000/openapi.json')
    .action(async (source: unknown, flags: Flags) =>
      (await import('./init/run.js')).init(source === undefined ? [] : [String(source)], flags),
    )
}
