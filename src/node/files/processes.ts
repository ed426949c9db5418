import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { attempt } from './attempt.js'

/** In `/proc/<pid>/stat`, counted from the field after the command's name. */
const STATE_FIELD = 0
const START_TIME_FIELD = 19

function linuxStatus(pid: number): string[] | undefined {
  const line = attempt(() => readFileSync(`/proc/${pid}/stat`, 'latin1'))
  return line?.slice(line.lastIndexOf(')') + 2).split(' ')
}

export function isRunning(pid: number): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    process.kill(pid, 0)
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM'
  }
  // A process that died exists until its parent collects it, which in a container may be never.
  return linuxStatus(pid)?.[STATE_FIELD] !== 'Z'
}

/**
 * The system's own note of when a process began, which tells it from a later one with the same id.
 * Windows has no quick way to ask.
 */
export function startOf(pid: number): string | undefined {
  if (process.platform === 'win32') return undefined
  if (process.platform === 'linux') return linuxStatus(pid)?.[START_TIME_FIELD]
  const env = { ...process.env, LC_ALL: 'C', TZ: 'UTC' }
  return attempt(() =>
    execFileSync('ps', ['-o', 'lstart=', '-p', `${pid}`], { encoding: 'utf8', env }).trim(),
  )
}
