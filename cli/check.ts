import type { CAC } from 'cac'
import type { Flags } from './io/flags.js'

export function addCheckCommand(cli: CAC): void {
  cli
    .command(
      'check [...sources]',
      'Call a real back end, and list where its answers break the contract',
    )
    .option('--against <url>', 'The back end, such as https://staging.example.com/v1')
    .option(
      '--header <header>',
      'Send this with every request: "Authorization: Bearer …" (repeatable)',
    )
    .option('--write', 'Also call what changes data: POST, PUT, PATCH, DELETE and RPC calls')
    .option(
      '--only <patterns>',
      'Only these endpoints: names, routes, or patterns such as "/pets/*"',
    )
    .option('--concurrency <count>', 'How many requests run at once (default: 4)')
    .option('--timeout <ms>', 'How long to wait for each answer (default: 10000)')
    .option('--json', 'Print the results as JSON')
    .option('--allow-refs', 'Let $ref reach any file and URL')
    .action(async (sources: unknown[], flags: Flags) =>
      (await import('./check/run.js')).check(sources.map(String), flags),
    )
}
