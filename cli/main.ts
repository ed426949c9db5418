import { cac } from 'cac'
import { VERSION } from '../src/version.js'
import { addCheckCommand } from './check.js'
import { addDataCommand } from './data.js'
import { addExplainCommand } from './explain.js'
import { addExportCommand } from './export.js'
import { addGenerateCommand } from './generate.js'
import { addInitCommand } from './init.js'
import { checkUsage } from './io/check-usage.js'
import { reportFailure, UsageError } from './io/failure.js'
import { respell } from './io/flags.js'
import { addServeCommand } from './serve.js'

export { withStartingFlags } from './serve/heap-growth.js'

const cli = cac('mockdash')
cli.option('--config <file>', 'The config file (default: mockdash.config.* in this folder)')
cli.option('--verbose', 'Say more, and show stack traces')
addServeCommand(cli)
addInitCommand(cli)
addExplainCommand(cli)
addDataCommand(cli)
addGenerateCommand(cli)
addExportCommand(cli)
addCheckCommand(cli)
cli.help((sections) => sections.map((section) => ({ ...section, body: mendHelp(section.body) })))
cli.version(VERSION)

function mendHelp(text: string): string {
  // cac prints the default of `--no-watch` as that of `watch`, which reads as its opposite.
  const mended = text.replace(/(--no-.*) \(default: true\)/g, '$1')
  // `init` writes the config, and is the one command that takes none.
  return cli.matchedCommandName === 'init' ? mended.replace(/^ *--config .*\n/m, '') : mended
}

function unknownCommand(word: string): UsageError {
  const looksLikePath = /[./]/.test(word)
  if (looksLikePath) return new UsageError(`Name a command first: mockdash serve ${word}`)
  const commands = cli.commands.map(({ name }) => name).join(', ')
  return new UsageError(`There is no command "${word}". The commands are ${commands}.`)
}

/** Runs the command. It resolves once that has done its work, which for a server is one answer. */
export async function main(): Promise<void> {
  try {
    const { args, options } = cli.parse(respell(process.argv, cli), { run: false })
    if (cli.matchedCommand) {
      if (options.version) return cli.outputVersion()
      checkUsage(cli.matchedCommand)
      return await cli.runMatchedCommand()
    }
    // cac has answered these two itself.
    if (options.help || options.version) return
    if (args[0]) throw unknownCommand(args[0])
    cli.outputHelp()
  } catch (error) {
    process.exit(reportFailure(error, cli.matchedCommandName))
  }
}
