import type { Values } from '../objects.js'

/** What a call carries: the parts of an HTTP request, or the `params` of an RPC call. */
export interface Inputs {
  param?: Values
  query?: Values
  header?: Values
  cookie?: Values
  json?: unknown
  form?: Values
  body?: unknown
  params?: unknown
}
