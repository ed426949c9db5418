import type { CAC } from 'cac'
import { OPTIONS } from '../src/node/index.js'
import { RECORD_OPTIONS } from './data/record-options.js'
import type { Flags } from './io/flags.js'

export function addDataCommand(cli: CAC): void {
  const command = cli
    .command('data [...sources]', 'Write the generated records out as fixtures to edit')
    .option('-o, --out <folder>', 'Where the files go (default: mocks/data)')
    .option('--resource <name>', 'Only this resource; may be repeated')
    .option('-f, --format <name>', 'json, yaml or csv (default: json)')
    .option('--force', 'Replace files that are there already')
  for (const { flag, help = '' } of RECORD_OPTIONS.map((name) => OPTIONS[name])) {
    if (flag) command.option(flag, help)
  }
  command
    .example('mockdash data openapi.yaml --resource pets --format csv')
    .action(async (sources: unknown[], flags: Flags) =>
      (await import('./data/run.js')).writeData(sources.map(String), flags),
    )
}
