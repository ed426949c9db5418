interface SseEvent {
  name: string
  /** The event's own `id` field. */
  id?: string
  lines: string[]
}

/** What outlives a connection. */
export interface SseState {
  lastEventId?: string
  /** The milliseconds that the server wants before a reconnection. */
  retry?: number
}

/**
 * Reads server-sent events as the HTML standard says. An event that the stream ends in the middle
 * of is dropped.
 */
export async function* readSse(
  lines: AsyncIterable<string>,
  state: SseState,
): AsyncGenerator<SseEvent> {
  let event: SseEvent = { name: 'message', lines: [] }
  for await (const line of lines) {
    const [field, value = ''] = line.split(/: ?(.*)/s)
    if (field === 'data') event.lines.push(value)
    else if (field === 'event') event.name = value || 'message'
    else if (field === 'id' && !value.includes('\0')) event.id = value
    else if (field === 'retry' && /^\d+$/.test(value)) state.retry = Number(value)
    else if (!line) {
      state.lastEventId = event.id ?? state.lastEventId
      if (event.lines.length) yield event
      event = { name: 'message', lines: [] }
    }
  }
}
