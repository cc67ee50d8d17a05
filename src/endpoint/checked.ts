/**
 * `Expected`, unless there is a `Mistake`: a sentence, which the compiler then prints as the type it wanted.
 * Going through a property lets the check pass inside a generic function, where the compiler cannot yet tell.
 */
export type Checked<Expected, Mistake> =
  | (Expected & ([Mistake] extends [never] ? { type: unknown } : { type: never })['type'])
  | NoInfer<Mistake>
