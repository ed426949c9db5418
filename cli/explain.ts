import type { CAC } from 'cac'
import type { Flags } from './io/flags.js'

export function addExplainCommand(cli: CAC): void {
  cli
    .command('explain [...sources]', 'Say what each operation does to which resource, and why')
    .option('--operation <name>', 'Only this one: a name, a route, or a pattern such as "/pets/*"')
    .option('--json', 'Print JSON')
    .option('--allow-refs', 'Let $ref reach any file and URL')
    .example('mockdash explain openapi.yaml --operation "GET /pets"')
    .action(async (sources: unknown[], flags: Flags) =>
      (await import('./explain/run.js')).explain(sources.map(String), flags),
    )
}
