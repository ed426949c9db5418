import { useEffect, useState } from 'preact/hooks'
import type { RouteDetail } from '../../server/index.js'
import { control, type ListedRoute, refresh } from './server.js'

interface Loaded<Value> {
  value?: Value
  error?: Error
}

/**
 * Loads again when a dependency changes, and shows the last value meanwhile. A late answer never
 * wins.
 */
export function useLoaded<Value>(
  load: () => Promise<Value>,
  dependencies: unknown[],
): Loaded<Value> {
  const [loaded, setLoaded] = useState<Loaded<Value>>({})
  useEffect(() => {
    let isWanted = true
    load().then(
      (value) => isWanted && setLoaded({ value }),
      (error: Error) => isWanted && setLoaded({ error }),
    )
    return () => {
      isWanted = false
    }
  }, dependencies)
  return loaded
}

export const useRouteDetail = (route: ListedRoute): Loaded<RouteDetail> =>
  useLoaded(() => control.call('GET /routes/:route', { params: { route: route.key } }), [route])

export interface Action {
  /** Runs a change and reads the server's state again. Text that it gives becomes `done`. */
  run(change: () => Promise<unknown>): Promise<void>
  error?: Error
  done?: string
}

export function useAction(): Action {
  const [outcome, setOutcome] = useState<Omit<Action, 'run'>>({})
  const run = async (change: () => Promise<unknown>): Promise<void> => {
    try {
      const done = await change()
      setOutcome(typeof done === 'string' ? { done } : {})
    } catch (error) {
      setOutcome({ error: error as Error })
    }
    await refresh()
  }
  return { run, ...outcome }
}
