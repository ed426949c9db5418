import { spawn } from 'node:child_process'
import { printWarning } from '../io/terminal.js'

const OPENERS: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ['open'],
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
}

/**
 * Opens a page in the program that `BROWSER` names, else in the system's own. The server goes on
 * where that fails.
 */
export function openBrowser(url: string): void {
  const { BROWSER } = process.env
  if (BROWSER === 'none') return
  const [command = 'xdg-open', ...args] = BROWSER ? [BROWSER] : (OPENERS[process.platform] ?? [])
  const giveUp = (): void =>
    printWarning(`${command} could not open a browser. Open ${url} yourself, or set BROWSER.`)
  spawn(command, [...args, url], { stdio: 'ignore', detached: true })
    .on('error', giveUp)
    .on('exit', (code) => code && giveUp())
    .unref()
}
