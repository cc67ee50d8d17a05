/**
 * Augment this to type flash data and component names across the app.
 * @example
 * declare module 'inertia-endpoints' {
 *   interface Register {
 *     flash: { notice?: string }
 *     components: 'Contacts/Index' | 'Contacts/Edit'
 *   }
 * }
 */
export interface Register {}

/** Data for the next page only. */
export type Flash = Register extends { flash: infer Data } ? Partial<Data> : Record<string, unknown>

export type ComponentName = Register extends { components: infer Name extends string } ? Name : string
