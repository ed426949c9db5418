export interface Queue<Item> {
  push(item: Item): void
  /** The reader gets what is waiting, and then the end or the error. */
  end(error?: unknown): void
  items: AsyncGenerator<Item>
}

/**
 * Holds what a socket pushes until it is read. A socket cannot be told to slow down, so a reader
 * that falls `limit` items behind gets an error. `onLeave` runs when the reader stops, and may run
 * twice.
 */
export function createQueue<Item>(onLeave?: () => void, limit = 10_000): Queue<Item> {
  const waiting: Item[] = []
  let ending: { error: unknown } | undefined
  let wake: (() => void) | undefined

  const end = (error?: unknown): void => {
    ending ??= { error }
    wake?.()
  }
  async function* read(): AsyncGenerator<Item> {
    while (waiting.length || !ending) {
      if (waiting.length) yield waiting.shift() as Item
      else {
        await new Promise<void>((resolve) => {
          wake = resolve
        })
      }
    }
    onLeave?.()
    if (ending.error) throw ending.error
  }
  const items = read()
  const finish = items.return.bind(items)
  // A generator would put off its own `return` until the next item, which may never come.
  items.return = (value) => {
    end()
    onLeave?.()
    return finish(value)
  }
  return {
    push(item) {
      if (waiting.length >= limit)
        end(new RangeError(`Over ${limit} messages are unread; raise bufferLimit`))
      if (!ending) waiting.push(item)
      wake?.()
    },
    end,
    items,
  }
}
