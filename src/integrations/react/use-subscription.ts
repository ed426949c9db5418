import { useCallback, useEffect, useRef, useState } from 'react'
import type { StreamOptions } from '../../client/index.js'

export interface SubscriptionOptions<Message> extends Pick<StreamOptions, 'reconnect'> {
  /** `false` keeps the stream closed. */
  enabled?: boolean
  /** How many of the latest messages `messages` holds. Default: 100. */
  keep?: number
  onMessage?(message: Message): void
  /**
   * Hears of each message that the contract forbids, which is skipped, and of the error that ends
   * the stream.
   */
  onError?(error: Error): void
}

interface State<Message> {
  status: 'idle' | 'connecting' | 'open' | 'closed' | 'error'
  /** The latest message. */
  data: Message | undefined
  /** The latest messages, oldest first. */
  messages: readonly Message[]
  /** What ended the stream, else why a message was last skipped. */
  error: Error | undefined
}

export interface Subscription<Message> extends State<Message> {
  /** Opens the stream afresh, without its earlier messages. */
  restart(): void
}

type Stream = AsyncIterable<unknown> & { send?(...message: unknown[]): void }

/** Opens a stream. `onLost` says that it is connecting again. */
export type Connect = (
  input: unknown,
  options: object,
  onOpen: () => void,
  onLost: () => void,
) => Stream

const IDLE: State<never> = { status: 'idle', data: undefined, messages: [], error: undefined }
const CONNECTING: State<never> = { ...IDLE, status: 'connecting' }

/**
 * Holds a stream open while the component is mounted and `key`, which stands for `input`, stays the
 * same.
 */
export function useSubscription(
  connect: Connect,
  input: unknown,
  key: string,
  options: SubscriptionOptions<unknown>,
): Subscription<unknown> & Pick<Stream, 'send'> {
  const [restarts, setRestarts] = useState(0)
  const run = options.enabled === false ? undefined : `${restarts} ${key}`
  const [held, setHeld] = useState<{ run: string; state: State<unknown> }>()
  const stream = useRef<Stream>(undefined)
  // Callbacks and inputs are new objects at each render, which must not open the stream again.
  const latest = useRef({ input, options })
  useEffect(() => {
    latest.current = { input, options }
  })

  useEffect(() => {
    if (run === undefined) return undefined
    const left = new AbortController()
    const { signal } = left
    let state: State<unknown> = CONNECTING
    const update = (changes: Partial<State<unknown>>): void => {
      state = { ...state, ...changes }
      if (!signal.aborted) setHeld({ run, state })
    }
    const onError = (error: Error): void => {
      update({ error })
      if (!signal.aborted) latest.current.options.onError?.(error)
    }
    const follow = async (): Promise<void> => {
      const { reconnect } = latest.current.options
      const settings = { signal, onError, ...(reconnect !== undefined && { reconnect }) }
      stream.current = connect(
        latest.current.input,
        settings,
        () => update({ status: 'open' }),
        () => update({ status: 'connecting' }),
      )
      for await (const data of stream.current) {
        if (signal.aborted) return
        const { keep = 100, onMessage } = latest.current.options
        update({
          status: 'open',
          data,
          messages: keep > 0 ? [...state.messages, data].slice(-keep) : [],
        })
        onMessage?.(data)
      }
      update({ status: 'closed' })
    }
    follow().catch((error) => {
      update({ status: 'error' })
      onError(error)
    })
    return () => {
      left.abort()
      stream.current = undefined
      setHeld(undefined)
    }
  }, [connect, run])

  const restart = useCallback(() => setRestarts((count) => count + 1), [])
  const send = useCallback((...message: unknown[]) => {
    if (!stream.current?.send)
      throw new Error(
        'There is no socket to send on: useSubscription is not enabled, or not mounted yet',
      )
    stream.current.send(...message)
  }, [])
  const stateOfRun = held && held.run === run ? held.state : CONNECTING
  const state = run === undefined ? IDLE : stateOfRun
  return { ...state, restart, send }
}
