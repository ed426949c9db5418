import { cac } from 'cac'
import { VERSION } from '../src/version.js'
import { addCheckCommand } from './check.js'
import { addExportCommand } from './export.js'
import { addGenerateCommand } from './generate.js'
import { reportFailure, UsageError } from './io/failure.js'
import { respell } from './io/flags.js'
import { addServeCommand } from './serve.js'

export { withStartingFlags } from './serve/heap-growth.js'

const cli = cac('mockdash')
cli.option('--verbose', 'Say more, and show stack traces')
addServeCommand(cli)
addGenerateCommand(cli)
addExportCommand(cli)
addCheckCommand(cli)
// cac prints the default of `--no-watch` as that of `watch`, which reads as its opposite.
cli.help((sections) =>
  sections.map((part) => ({
    ...part,
    body: part.body.replace(/(--no-.*) \(default: true\)/g, '$1'),
  })),
)
cli.version(VERSION)

/** Runs the command. For a server, it resolves once that listens. */
export async function main(): Promise<void> {
  try {
    const { args, options } = cli.parse(respell(process.argv, cli), { run: false })
    if (cli.matchedCommand) await cli.runMatchedCommand()
    else if (!options.help && !options.version) {
      const commands = cli.commands.map(({ name }) => name).join(', ')
      if (args[0] && /[./]/.test(args[0]))
        throw new UsageError(`Name a command first: mockdash serve ${args[0]}`)
      if (args[0])
        throw new UsageError(`There is no command "${args[0]}". The commands are ${commands}.`)
      cli.outputHelp()
    }
  } catch (error) {
    process.exit(reportFailure(error, cli.matchedCommandName))
  }
}
