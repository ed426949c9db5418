import { resolve } from 'node:path'
import type { ModuleGraph } from './module-graph.js'

export interface ModuleLoader {
  /**
   * The exports of a TypeScript or JavaScript file, in the order written. Fails with a
   * `SourceError`.
   */
  import(path: string): Promise<Record<string, unknown>>
}

/**
 * Loads the user's modules with no build step. Each loader sees the files as they are now, and
 * evaluates each once. `onFile` hears of every file of the user's that is imported or looked for.
 */
export function createModuleLoader({ onFile }: { onFile?(path: string): void } = {}): ModuleLoader {
  let graph: ModuleGraph | undefined
  let queue: Promise<unknown> = Promise.resolve()
  const load = async (path: string): Promise<Record<string, unknown>> => {
    graph ??= new (await import('./module-graph.js')).ModuleGraph(onFile)
    return graph.import(resolve(path))
  }
  return {
    import(path) {
      // One at a time, so that a module found half evaluated is always part of a cycle.
      const result = queue.then(() => load(path))
      queue = result.catch(() => undefined)
      return result
    },
  }
}
