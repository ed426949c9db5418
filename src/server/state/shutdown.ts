/** Adds what to do when the server closes. Returns what takes it back. */
export type OnClose = (listener: () => void) => () => void

/** What must end when a server closes: waits, sockets and open files. */
export class Shutdown {
  private readonly listeners = new Set<() => void>()

  readonly onClose: OnClose = (listener) => {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  /** Runs every listener, and then throws the first error, if any of them had one. */
  run(): void {
    const errors: unknown[] = []
    for (const listener of this.listeners) {
      try {
        listener()
      } catch (error) {
        errors.push(error)
      }
    }
    if (errors.length) throw errors[0]
  }
}
