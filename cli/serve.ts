import type { CAC } from 'cac'
import type { Flags } from './io/flags.js'

export function addServeCommand(cli: CAC): void {
  cli
    .command(
      'serve [...sources]',
      'Serve API documents and contracts: files, folders or URLs (default: specs/)',
    )
    .option('-p, --port <number>', 'The port; 0 takes any free one (default: 4010)')
    .option('--host <address>', 'The address to listen on (default: 127.0.0.1)')
    .option('--base <path>', 'A prefix for every route')
    .option('--seed <seed>', 'Another seed gives other data (default: 1)')
    .option('--locale <name>', 'The language of names and addresses, such as de (default: en)')
    .option('--now <date>', 'The day that faked dates hang on, such as 2030-01-31, or "today"')
    .option('-d, --dynamic', 'Fake every answer, even where there is an example')
    .option('--count <number>', 'How many records a collection has (default: 25)')
    .option(
      '--strict-ids',
      'Answer 404 for an id that is in no list, instead of inventing its record',
    )
    .option('--state <file>', 'Keep the writes in this file, across restarts')
    .option('--stateless', 'Answer writes but keep none, so that replicas agree')
    .option('--no-validate', 'Let invalid requests through')
    .option('--stream-interval <ms>', 'The time between the messages of a stream (default: 1000)')
    .option('--mocks <path>', 'The folder of mocks (default: mocks/)')
    .option('--scenario <name>', 'Start in a scenario: empty, errors, slow, edge or your own')
    .option('--delay <ms>', 'Wait before each answer: 200, or a range such as 100-800')
    .option('--error-rate <share>', 'Fail this share of calls, such as 0.1')
    .option('--auth', "Hold callers to the contract's auth, roles and origins")
    .option('--static <folder>', 'Also serve a built single-page app, with history fallback')
    .option('--proxy <url>', 'The real back end, for what the contract does not know')
    .option(
      '--passthrough <patterns>',
      'Send these to the real back end too: names, routes, or patterns such as "/pets/*"',
    )
    .option('--record <file>', "Add the proxy's traffic to a HAR file, with credentials masked")
    .option('--replay <file>', "Answer from a HAR file: a recording, or a browser's")
    .option('--cors <origins>', 'The origins whose pages may call (default: any)')
    .option('--allowed-hosts <names>', 'Host names to answer to, for containers and tunnels')
    .option('--allow-refs', 'Let $ref reach any file and URL')
    .option('--https', 'Serve HTTPS and wss:// with a self-signed certificate')
    .option('--cert <file>', 'Serve HTTPS with this PEM certificate; needs --key')
    .option('--key <file>', "The certificate's PEM key")
    .option('--tcp-port <number>', 'Also serve JSON-RPC over TCP, one message a line')
    .option('--open', 'Open the dashboard in a browser')
    .option('--no-watch', 'Do not reload when a file changes')
    .option('--quiet', 'Print only the address, warnings and errors')
    .action(async (sources: unknown[], flags: Flags) =>
      (await import('./serve/run.js')).serve(sources.map(String), flags),
    )
}
