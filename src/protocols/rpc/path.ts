import { type ClientCodec, readHttpReply } from './codec.js'

/**
 * The name is in the URL and the params are the body. Answers are the bare result, or a 400 with
 * `message`.
 */
export const pathClient: ClientCodec = {
  write: ({ params = {} }) => params,
  read: readHttpReply,
}
