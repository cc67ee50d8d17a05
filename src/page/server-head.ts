import { Html } from '../endpoint/html.js'
import { abandon } from '../props/abandon.js'
import { hasMethod } from '../props/plain.js'
import { isProp, wrap } from '../props/prop.js'
import { isThenable } from '../utils/async.js'
import { inertiaError } from '../utils/errors.js'
import { keyedTags, TOKEN } from './head.js'

// With its `serverHead` option, the client takes each string of one prop as the markup of one head tag.

/** Turns the `html` values of the head prop into one string for each tag. Wrappers and functions around the list stay. */
export function toHeadProp(value: unknown, name: string): unknown {
  const next = (inner: unknown): unknown => toHeadProp(inner, name)
  if (isProp(value)) return wrap(next(value['~prop'].source), value['~prop'].traits)
  if (typeof value === 'function') return () => next(value())
  if (hasMethod(value, 'toInertiaProp'))
    return { toInertiaProp: (context: unknown) => next(value.toInertiaProp(context)) }
  if (!isThenable(value)) return value === undefined ? value : toTags(value, name)
  // A partial reload may skip the prop, and then nothing awaits this promise.
  abandon(value)
  return () => Promise.resolve(value).then(next)
}

function toTags(list: unknown, name: string): string[] {
  const items = [list].flat(Infinity).filter(Boolean)
  if (!items.every((item) => item instanceof Html)) {
    abandon(list)
    throw inertiaError(
      'INERTIA_HEAD',
      `The prop "${name}" holds head tags, so each item must be made by html\`...\`. In a plain string, a user's text would become markup.`,
    )
  }
  // The client uses only the first tag of a string.
  const tags = items.flatMap((item) => [...item.toString().matchAll(TOKEN)].map(([tag]) => tag))
  return tags.filter((tag) => /^<[a-z]/i.test(tag)).map(withKey)
}

/**
 * Gives a tag the key by which the client replaces it. The client would add the same one, but not to a tag whose
 * text holds ` data-inertia=`, which would then stay on every later page.
 */
function withKey(tag: string, index: number): string {
  const opening = /^(?:"[^"]*"|'[^']*'|[^"'>])*/.exec(tag)?.[0] ?? ''
  if (/\sdata-inertia(?![^\s=])/.test(opening.replace(/"[^"]*"|'[^']*'/g, ''))) return tag
  return tag.replace(/^<[^\s/>]+/, `$& data-inertia="server-head-${index}"`)
}

/** The tags of the resolved head prop that SSR has not written. Of those with one key the last counts, as in the client. */
export function missingHeadTags(tags: unknown, rendered: readonly string[] = []): string[] {
  if (!Array.isArray(tags)) return []
  const byKey = new Map((tags as string[]).map((tag) => [keyedTags(tag)[0]?.key ?? tag, tag]))
  for (const { key } of keyedTags(rendered.join(''))) byKey.delete(key)
  return [...byKey.values()]
}
