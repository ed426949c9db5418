/**
 * Headers about the transport, and those by which a made-up value would harm the browser or the
 * connection.
 */
export const NEVER_FAKED =
  /^(content-(length|encoding|type|range|md5|security-policy)|transfer-encoding|connection|keep-alive|upgrade|trailer|te|date|vary|alt-svc|strict-transport-security|clear-site-data|access-control-.*)$/i
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/

export const mayBeFaked = (name: string): boolean =>
  HEADER_NAME.test(name) && !NEVER_FAKED.test(name)
