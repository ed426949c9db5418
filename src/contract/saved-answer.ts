type Texts = Readonly<Record<string, string | readonly string[]>>

/** One request, as it is sent. A call must have exactly these parameters and this body. */
export interface SavedRequest {
  param?: Texts
  query?: Texts
  /** Other headers do not count. `true` asks only that one is there, and `false` that it is not. */
  header?: Readonly<Record<string, string | boolean>>
  json?: unknown
  /** Without its files. */
  form?: Texts
  body?: string
}

/** The answer to one particular request. */
export interface SavedAnswer {
  request: SavedRequest
  status: number
  /** The body, by its name among the `examples` of that status. */
  example?: string
  /** The body, where it is no JSON. */
  text?: string
  contentType?: string
}
