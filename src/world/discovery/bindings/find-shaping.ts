import { argumentOf, type Signature, shapingRoleOf } from '../../../conventions/index.js'
import type { Resource, ShapingArgument } from '../../model/index.js'

/** The parameters that ask for more or for less than the usual record. */
export function findShaping({ parameters }: Signature, resource: Resource): ShapingArgument[] {
  return parameters.flatMap((parameter) => {
    const role = shapingRoleOf(parameter, resource.shape)
    const [, within] = /\[(.+)\]$/.exec(parameter.plainName) ?? []
    return role ? { ...argumentOf(parameter), role, within } : []
  })
}
