import type { Overrides } from '../../fake/index.js'
import type { Input, Output, Schema } from '../../schema/index.js'

/** What the server sends: a record of named events, or a list of bare messages. */
type ServerMessages<Definition> = Definition extends { events: infer Events }
  ? Events
  : Definition extends { server: infer Messages }
    ? Messages
    : Definition extends { item: infer Item } | { stream: infer Item }
      ? [Item]
      : Definition extends { transport: 'binary' }
        ? 'bytes'
        : unknown

type EventOf<Events> = {
  [Name in keyof Events]: { event: Name; data: Input<Events[Name]>; id?: string; retry?: number }
}[keyof Events]

/** One message of a stream: `{ event, data }` where events have names, else the bare value. */
export type MessageOf<Definition, Sent = ServerMessages<Definition>> = unknown extends Sent
  ? unknown
  : Sent extends 'bytes'
    ? Uint8Array | string
    : Sent extends readonly (infer Message)[]
      ? Input<Message>
      : EventOf<Sent>

/** The arguments that give one message: the message, or an event's name and its data. */
export type MessageArguments<Definition, Message = MessageOf<Definition>> =
  | [message: Message]
  | (unknown extends Message
      ? [event: string, data: unknown]
      : ServerMessages<Definition> extends readonly unknown[]
        ? never
        : Message extends { event: infer Name; data: infer Data }
          ? [event: Name, data: Data]
          : never)

type Send<Definition, Result, Sent = ServerMessages<Definition>> = ((
  message: MessageOf<Definition>,
) => Result) &
  (unknown extends Sent
    ? (event: string, data: unknown) => Result
    : Sent extends 'bytes' | readonly unknown[]
      ? unknown
      : <Name extends keyof Sent>(event: Name, data: Input<Sent[Name]>) => Result)

type FakeMessage<Definition, Sent = ServerMessages<Definition>> = unknown extends Sent
  ? (eventOrOverrides?: unknown, overrides?: unknown) => unknown
  : Sent extends 'bytes' | readonly unknown[]
    ? (overrides?: Overrides<MessageOf<Definition>>) => MessageOf<Definition>
    : <Name extends keyof Sent>(
        event: Name,
        overrides?: Overrides<Input<Sent[Name]>>,
      ) => Input<Sent[Name]>

/** What the mock of a stream or subscription can do. */
export interface StreamMethods<Definition> {
  /** Validates a message and sends it. Resolves once the client has room for more. */
  send: Send<Definition, Promise<void>>
  /** Sends to everyone on the same URL; `broadcast.others` leaves this client out. */
  broadcast: Send<Definition, Promise<void>> & { others: Send<Definition, Promise<void>> }
  /** A fresh valid message; of a named event, its data. */
  fakeMessage: FakeMessage<Definition>
  /** Waits, but no longer than the client stays. */
  sleep(ms: number): Promise<void>
  /** Ends the stream. A WebSocket's client gets the code and the reason. */
  close(code?: number, reason?: string): void
  /** Aborts when the stream ends. */
  signal: AbortSignal
  /** Resolves when the stream ends. Return it to keep an HTTP stream open. */
  closed: Promise<void>
}

type Listen<Messages> = Messages extends readonly (infer Message extends Schema)[]
  ? (listener: (message: Output<Message>) => unknown) => void
  : <Name extends keyof Messages>(
      event: Name,
      listener: (data: Output<Messages[Name]>) => unknown,
    ) => void

/** How the mock of a WebSocket hears the client. */
export type SocketListening<Definition> = unknown extends Definition
  ? {
      on: ((listener: (message: unknown) => unknown) => void) &
        ((event: string, listener: (data: unknown) => unknown) => void)
    }
  : Definition extends { client: infer Messages }
    ? { on: Listen<Messages> }
    : unknown
