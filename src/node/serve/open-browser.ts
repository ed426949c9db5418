import { spawn } from 'node:child_process'

const OPENERS: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ['open'],
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
}

/**
 * Opens a page in the program that `BROWSER` names, else in the system's own. The server goes on
 * where that fails.
 */
export function openBrowser(url: string, warn: (message: string) => void): void {
  const { BROWSER } = process.env
  if (BROWSER === 'none') return
  const [command = 'xdg-open', ...args] = BROWSER ? [BROWSER] : (OPENERS[process.platform] ?? [])
  const giveUp = (): void =>
    warn(`${command} could not open a browser. Open ${url} yourself, or set BROWSER.`)
  spawn(command, [...args, url], { stdio: 'ignore', detached: true })
    .on('error', giveUp)
    .on('exit', (code) => code && giveUp())
    .unref()
}
