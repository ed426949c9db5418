import type { CAC } from 'cac'
import type { Flags } from './io/flags.js'

export function addGenerateCommand(cli: CAC): void {
  cli
    .command(
      'generate [source]',
      'Write a TypeScript contract from an API document: a file, a folder or a URL',
    )
    .option(
      '-o, --out <file>',
      'The file to write, or - for standard output (default: mock-dash-schema.ts)',
    )
    .option('--include <tags-or-paths>', 'Only these tags and paths, such as pets or /v1/users')
    .option('--exclude <tags-or-paths>', 'All but these tags and paths')
    .option(
      '--split',
      'Write a file for each tag, into the folder that --out names (default: mock-dash-schema/)',
    )
    .option(
      '--names <id|short|path>',
      'Name endpoints by operationId, by a shorter form of it, or by method and path as mock-dash does (default: id)',
    )
    .option('-p, --prefix <paths>', 'Put an alias in place of these path prefixes, such as /api/v1')
    .option('--properties-required-by-default', 'Make every property required (also -prbd)')
    .option('--check', 'Write nothing, and exit with 1 if the output is stale')
    .option('--watch', 'Generate again whenever the document changes')
    .option('--force', 'Replace a file that mockdash did not generate')
    .option('--allow-refs', 'Let $ref reach any file and URL')
    .action(async (source: unknown, flags: Flags) =>
      (await import('./generate/run.js')).runGenerate(
        source === undefined ? [] : [String(source)],
        flags,
      ),
    )
}
