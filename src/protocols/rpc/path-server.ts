import type { ServerCodec } from './server-codec.js'

export const pathServer: ServerCodec = {
  usesHttpStatus: true,
  read: (params, pathName) =>
    pathName
      ? { method: pathName, params, id: null }
      : { malformed: "The call's name must follow the service's path" },
  result: (_, value) => value ?? null,
  error: (_, { message, issues, code, data }) => ({ message, issues, code, data }),
}
