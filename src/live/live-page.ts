import type { LiveProp } from '../props/metadata.js'
import { readName } from './stream.js'

export interface LivePage {
  component: string
  url: string
  props: object
  liveProps?: Record<string, LiveProp>
}

export const namesOf = ({ listeners }: LiveProp): string[] => listeners.map(({ channel }) => channel.name)

const pathOf = (page: LivePage): string | undefined => page.url.split(/[?#]/)[0]

const hasValue = (page: LivePage, path: string): boolean =>
  path.split('.').reduce<unknown>((value, key) => Object(value)[key], page.props) !== undefined

/** Whether an answer lists a live prop without sending it, as for a held once prop. Its channels then have position 0. */
const isListedWithoutValue = (listed: LiveProp, old: LiveProp): boolean =>
  namesOf(listed).every((name, index) => name.startsWith(`${readName(namesOf(old)[index] ?? '')[0]}.0.`))

/**
 * Copies the `liveProps` entries of props that stay on the page from `old` into `page`. A partial reload lists only the
 * props that it brings, and a client without built-in live props would lose the other entries. They go into the page
 * itself, so that they are saved in history with it.
 */
export function keepLiveProps(old: LivePage, page: LivePage, reloaded: string[]): void {
  const isSamePage = old.component === page.component && pathOf(old) === pathOf(page)
  for (const [path, prop] of Object.entries(old.liveProps ?? {})) {
    const listed = page.liveProps?.[path]
    const isRemoved = reloaded.includes(path) || (hasValue(old, path) && !hasValue(page, path))
    const isKept = listed ? isListedWithoutValue(listed, prop) : isSamePage && !isRemoved
    if (isKept) page.liveProps = { ...page.liveProps, [path]: prop }
  }
}
