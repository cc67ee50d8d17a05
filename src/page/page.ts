import { inertiaError, optionError } from '../utils/errors.js'
import type { RenderResponse } from '../endpoint/response.js'
import type { Page } from '../endpoint/template.js'
import { after } from '../utils/async.js'
import { isPlainObject } from '../utils/objects.js'
import type { Pieces } from '../utils/pieces.js'
import { abandon } from '../props/abandon.js'
import { encode } from '../props/encode.js'
import { fitsHeader } from '../props/header-names.js'
import type { ResolveOptions } from '../props/place.js'
import type { Props } from '../props/prop.js'
import { resolve, type Resolved } from '../props/resolve.js'
import { isAtOrUnder, type PropsRequest } from '../props/selection.js'
import type { Hub } from '../topics/hub.js'
import { fillPlaceholders } from './kept-text.js'
import { PageTopics } from './page-topics.js'
import { type Pending, toErrorsProp } from './pending.js'
import { toHeadProp } from './server-head.js'
import { keysOf, layerProps } from './shared.js'
import type { Visit } from './visit.js'
import {
  BIGINT_ENCODERS,
  type BigInts,
  type ClientVersion,
  markersToDigits,
  refuseFalseMarkers,
} from './wire.js'

/** The options that shape a page object. A Response can override some of them. */
export interface PageSettings {
  client: ClientVersion
  bigints: BigInts
  basePath: string
  allErrors: boolean
  encryptHistory: boolean
  deepMergeShared: boolean
  concurrency: number | undefined
  stringify: (value: unknown) => string
  hub: Hub
  /** The name of the prop that holds head tags. */
  serverHead: string | undefined
}

export interface PageInput {
  response: RenderResponse
  visit: Visit
  version: string | null
  /** Shared props, weakest first. */
  shared: object[]
  pending: Pending | undefined
  /** The position in `Changes` at which the request began. */
  position: number
  /** Given to `toInertiaProp`. */
  request: unknown
  onRescue: (error: unknown, path: string) => void
  trace?: ResolveOptions['trace']
}

export interface BuiltPage {
  page: Page
  /** The page's JSON. */
  pieces: Pieces
}

export function buildPage(input: PageInput, settings: PageSettings): BuiltPage | Promise<BuiltPage> {
  const { props, viewData, changed } = input.response
  const topics = new PageTopics(settings, input.position, changed)
  // Only the template reads view data, and most visits run none.
  abandon(viewData)
  try {
    return after(resolveFor(input, settings, topics), (resolved) => {
      const page = assemble(resolved, input, settings)
      const json = encode(page, resolved.hasDates, settings.stringify)
      return {
        page,
        pieces: topics.placeholders ? fillPlaceholders(page, json, topics.placeholders) : [json],
      }
    })
  } catch (error) {
    abandon(props)
    throw error
  }
}

function resolveFor(
  input: PageInput,
  settings: PageSettings,
  topics: PageTopics,
): Resolved | Promise<Resolved> {
  const { response, visit, shared, pending } = input
  const { component, concurrency = settings.concurrency } = response
  checkConcurrency(concurrency, component)
  const deep = response.deepMergeShared ?? settings.deepMergeShared
  const partial = partialFor(visit, component, settings.client)
  const props = layerProps([...shared, response.props], deep)
  const { serverHead } = settings
  if (serverHead && props[serverHead]) props[serverHead] = toHeadProp(props[serverHead], serverHead)
  return resolve(props, {
    partial: withErrors(partial, props),
    reset: partial && visit.reset,
    held: visit.heldOnceProps,
    refresh: pending?.clearHistory ? 'all' : pending?.refresh,
    prepend: visit.prependsScroll,
    concurrency,
    bigint: BIGINT_ENCODERS[settings.bigints],
    context: { component, request: input.request },
    onRescue: input.onRescue,
    trace: input.trace,
    topics,
  })
}

export function checkConcurrency(concurrency: number | undefined, component: string): void {
  if (concurrency !== undefined && !(concurrency >= 1))
    throw optionError(`The page ${component} has a concurrency of ${concurrency}. Give 1 or more.`)
}

/** Has a partial reload select the app's own `errors` prop, because each answer's `errors` replaces the client's. */
export function withErrors(partial: PropsRequest['partial'], props: Props): PropsRequest['partial'] {
  if (!partial || props['errors'] === undefined) return partial
  return {
    only: partial.only.length > 0 ? [...partial.only, 'errors'] : [],
    except: partial.except.filter((path) => !isAtOrUnder(path, 'errors')),
  }
}

function partialFor({ partial }: Visit, component: string, client: ClientVersion): PropsRequest['partial'] {
  if (partial?.component !== component) return undefined
  if (client === 3) return partial
  // Client 2 replaces a top-level prop with whatever arrives, so it has to get all of it.
  return {
    only: partial.only.map((path) => path.replace(/\..*/s, '')),
    except: partial.except.filter((path) => !path.includes('.')),
  }
}

function assemble({ props, metadata, hasBigInts }: Resolved, input: PageInput, settings: PageSettings): Page {
  const { response, shared, pending } = input
  // `props` is this page's own object: layerProps made it, or the resolver did.
  props['errors'] = errorsFor(props, response.component, pending, settings.allErrors)
  const page: Page = {
    component: response.component,
    props: props as Page['props'],
    url: settings.basePath + input.visit.url,
    version: input.version,
  }
  Object.assign(page, metadata)
  if (metadata.deferredProps ?? metadata.scrollProps ?? metadata.liveProps) checkComponent(page.component)
  const sendsDigits = settings.bigints === 'string'
  if (pending?.flash)
    page.flash = sendsDigits && pending.bigints ? markersToDigits(pending.flash) : pending.flash
  if (response.encryptHistory ?? settings.encryptHistory) page.encryptHistory = true
  if (pending?.clearHistory) page.clearHistory = true
  if (settings.client === 2) {
    delete page.rescuedProps
    return page
  }
  if (pending?.preserveFragment) page.preserveFragment = true
  if (!sendsDigits && (hasBigInts || pending?.bigints)) {
    refuseFalseMarkers(props, '')
    if (!pending?.bigints) refuseFalseMarkers(pending?.flash, 'flash')
    page.preserveBigIntegers = true
  }
  if (shared.length > 0) {
    const keys = keysOf(shared)
    if (keys.length > 0) page.sharedProps = keys
  }
  return page
}

/**
 * To load deferred, scroll or live props, the client sends the component's name in a header, so the name must fit one.
 */
function checkComponent(component: string): void {
  if (fitsHeader(component)) return
  throw inertiaError(
    'INERTIA_PROP_OPTION',
    `The page ${JSON.stringify(component)} has props that load later, but its name cannot travel in a header. Use Latin-1 characters, with no space at either end.`,
  )
}

function errorsFor(props: Props, component: string, pending: Pending | undefined, allErrors: boolean): Props {
  const ofForms = pending?.errors ? toErrorsProp(pending.errors, allErrors) : {}
  const own = props['errors']
  if (own === undefined || own === null) return ofForms
  if (!isPlainObject(own)) {
    throw inertiaError(
      'INERTIA_PROP_RESERVED',
      `The prop "errors" of ${component} is not an object, but Inertia reads form errors from it. Rename the prop.`,
    )
  }
  return { ...own, ...ofForms }
}
