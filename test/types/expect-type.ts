type Equal<A, B> = [A, B] extends [B, A] ? (0 extends 1 & A ? false : true) : false

/** `expectType(value).is<Expected>()` compiles only if each type is assignable to the other, and neither is `any`. */
export declare function expectType<Actual>(...value: [Actual] | []): {
  is<Expected>(...mismatch: Equal<Actual, Expected> extends true ? [] : [actual: Actual]): void
}
