/** No valid value was found for a schema, or an option of the faker is wrong. */
export class FakeError extends Error {
  override readonly name = 'FakeError'

  /**
   * @param path Where in the value it failed, such as `items[0].sku`. Empty for the value as a
   * whole.
   */
  constructor(
    message: string,
    readonly path = '',
  ) {
    super(message)
  }
}
