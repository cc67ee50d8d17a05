/** A prop that the app built wrongly. The message says what to do instead. */
export function propError(code: `INERTIA_${string}`, message: string): Error {
  return Object.assign(new TypeError(message), { code })
}
