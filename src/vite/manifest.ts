import type { Manifest } from 'vite'
import { html, type Html } from '../endpoint/html.js'
import { encodePath } from './files.js'
import { isStylesheet } from './project.js'

/** Gives the tags for a component: the entries, and the page's own chunk and styles if it is loaded lazily. */
export function createTags(
  manifest: Manifest,
  entries: string[],
  base: string,
): (component: string) => string {
  const common = tagsFor(manifest, entries, undefined, base)
  const pages = indexPages(manifest)
  const known = new Map<string, string>()
  return (component) => {
    const key = pages.get(component)
    if (key === undefined) return common
    const tags = known.get(key) ?? tagsFor(manifest, entries, key, base)
    known.set(key, tags)
    return tags
  }
}

/** Lazy chunks by the component that they may hold. A file in `pages/` wins, then the shortest path. */
function indexPages(manifest: Manifest): Map<string, string> {
  const keys = Object.keys(manifest)
    .filter((key) => manifest[key]?.isDynamicEntry && !key.includes('node_modules/'))
    .toSorted((a, b) => b.length - a.length)
  const anywhere = new Map<string, string>()
  const inPages = new Map<string, string>()
  for (const key of keys) {
    const segments = key.replace(/\.\w+$/, '').split('/')
    for (const index of segments.keys()) {
      const found = segments[index - 1]?.toLowerCase() === 'pages' ? inPages : anywhere
      found.set(segments.slice(index).join('/'), key)
    }
  }
  return new Map([...anywhere, ...inPages])
}

function tagsFor(manifest: Manifest, entries: string[], page: string | undefined, base: string): string {
  const visited = new Set<string>()
  const styles = new Set<string>()
  const scripts: string[] = []
  const preloads: string[] = []

  function visit(key: string): void {
    const chunk = manifest[key]
    if (!chunk || visited.has(key)) return
    visited.add(key)
    // A chunk's styles come after those of its imports, as they do in development.
    chunk.imports?.forEach(visit)
    for (const file of chunk.css ?? []) styles.add(file)
    if (isStylesheet(chunk.file)) styles.add(chunk.file)
    else (entries.includes(key) ? scripts : preloads).push(chunk.file)
  }
  entries.forEach(visit)
  if (page !== undefined) visit(page)
  // With `cssCodeSplit: false`, all styles are in one file that no chunk names.
  visit('style.css')

  const url = (file: string): string => base + encodePath(file)
  const tags: Html[] = [
    ...[...styles].map((file) => html`<link rel="stylesheet" href="${url(file)}" />`),
    ...scripts.map((file) => html`<script type="module" src="${url(file)}"></script>`),
    ...preloads.map((file) => html`<link rel="modulepreload" href="${url(file)}" />`),
  ]
  return tags.join('\n')
}
