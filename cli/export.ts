import type { CAC } from 'cac'
import type { Flags } from './io/flags.js'

export function addExportCommand(cli: CAC): void {
  cli
    .command(
      'export [...sources]',
      'Write any source as an OpenAPI 3.1 document or a Markdown reference',
    )
    .option(
      '-f, --format <name>',
      'openapi or markdown (default: markdown for a .md file, else openapi)',
    )
    .option(
      '-o, --out <file>',
      'The file to write; .yaml or .yml gives YAML (default: standard output)',
    )
    .option('--yaml', 'Write OpenAPI as YAML, whatever the file is called')
    .option('--allow-refs', 'Let $ref reach any file and URL')
    .example('mockdash export api.ts -o openapi.yaml')
    .example('mockdash export config/ --format markdown -o API.md')
    .action(async (sources: unknown[], flags: Flags) =>
      (await import('./export/run.js')).runExport(sources.map(String), flags),
    )
}
