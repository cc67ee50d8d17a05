import type { FastifyInstance } from 'fastify'
import { optionError } from '../utils/errors.js'
import type { Template, ViewData } from '../endpoint/template.js'
import { type Limits, mergeLimits, withDefaults } from '../message/limits.js'
import { defaultTemplate } from '../page/document.js'
import type { PageSettings } from '../page/page.js'
import { createRenderer, type Renderer } from '../page/ssr.js'
import { after } from '../utils/async.js'
import { createCsrfSettings, type CsrfSettings } from './csrf-settings.js'
import { createLanguageSettings, type LanguageSettings } from './language-settings.js'
import type { InertiaOptions, MountOptions, OnError, ReadyAssets, Share } from './options.js'
import { setUpTopics } from './topics.js'

/** The options of the plugin and of a mount, checked and merged at start-up. */
export interface Settings extends PageSettings {
  /** As they were given, for a nested registration to inherit. */
  options: InertiaOptions
  hasSession: boolean
  version: () => string | null | Promise<string>
  shares: Share[]
  template: Template
  rootId: string
  viewData: ViewData
  assets: ReadyAssets | undefined
  /** Whether the development server is on. `NODE_ENV` alone never makes it so. */
  isDevelopment: boolean
  renderer: Renderer | undefined
  ssrByDefault: boolean
  serverTiming: boolean
  onError: OnError | undefined
  csrf: CsrfSettings | undefined
  /** The limits that the app set, in this scope or an outer one. */
  givenLimits: Partial<Limits>
  limits: Limits
  language: LanguageSettings | undefined
  rememberPage: boolean | undefined
}

/** Decorates each Fastify scope that has settings of its own. Child scopes inherit them. */
export const SETTINGS: unique symbol = Symbol('inertia-endpoints.settings')

export function settingsOf(app: FastifyInstance): Settings | undefined {
  return (app as { [SETTINGS]?: Settings })[SETTINGS]
}

export async function createSettings(
  app: FastifyInstance,
  own: InertiaOptions,
  outer: Settings | undefined,
): Promise<Settings> {
  const given = Object.entries(own).filter(([, value]) => value !== undefined)
  const options: InertiaOptions = { ...outer?.options, ...Object.fromEntries(given) }
  const { client = 3, concurrency, ssr = {} } = options
  if (client !== 2 && client !== 3) throw optionError('The option client must be 2 or 3.')
  const { bigints = client === 2 ? 'string' : 'bigint' } = options
  if (bigints !== 'string' && (bigints !== 'bigint' || client === 2))
    throw optionError("The option bigints must be 'string', or with client 3 'bigint'.")
  if (concurrency !== undefined && !(concurrency >= 1))
    throw optionError('The option concurrency must be 1 or more.')
  if (ssr.url !== undefined && (ssr.render || !/^https?:\/\//.test(ssr.url) || !URL.canParse(ssr.url))) {
    throw optionError('The option ssr takes either render, or a url such as http://127.0.0.1:13714.')
  }
  const basePath = toBasePath(options.basePath ?? '')
  const givenLimits = mergeLimits(outer?.givenLimits, own.limits)
  const csrf = outer && own.csrf === undefined ? outer.csrf : createCsrfSettings(options)
  const assets = own.assets ? await own.assets.setup(app, { basePath }) : outer?.assets
  const renderer = createRenderer({ ...ssr, render: ssr.render ?? assets?.render })
  if (options.ssr && !renderer && !assets) {
    throw optionError('The option ssr needs render, url, or assets that render: vite({ ssr }).')
  }

  return {
    options,
    client,
    bigints,
    basePath,
    concurrency,
    givenLimits,
    limits: withDefaults(givenLimits),
    csrf,
    language: createLanguageSettings(options),
    assets,
    isDevelopment: assets?.isDevelopment ?? false,
    renderer,
    ssrByDefault: ssr.enabled ?? true,
    serverHead: headPropName(options),
    serverTiming: options.serverTiming ?? assets?.isDevelopment ?? false,
    hasSession: options.session !== false,
    version: toVersion(options.version ?? assets?.version),
    shares: [...(outer?.shares ?? []), ...toShares(own.share)],
    template: options.template ?? defaultTemplate,
    rootId: options.rootId ?? 'app',
    viewData: options.viewData ?? {},
    onError: options.onError,
    allErrors: options.allErrors ?? false,
    encryptHistory: options.encryptHistory ?? false,
    deepMergeShared: options.deepMergeShared ?? false,
    rememberPage: options.rememberPage,
    stringify: options.stringify ?? JSON.stringify,
    hub: await setUpTopics(app, own, outer?.hub),
  }
}

const MOUNT_OPTIONS: string[] = [
  'context',
  'share',
  'onError',
  'limits',
  'encryptHistory',
  'template',
  'methodOverride',
  'route',
] satisfies Array<keyof MountOptions>

export function withMountOptions(settings: Settings, options: MountOptions): Settings {
  // A misspelt `context` would leave the endpoints without their guard.
  const unknown = Object.keys(options).find((name) => !MOUNT_OPTIONS.includes(name))
  if (unknown !== undefined)
    throw optionError(`mount() has no option "${unknown}". Use ${MOUNT_OPTIONS.join(', ')}.`)
  return {
    ...settings,
    shares: [...settings.shares, ...toShares(options.share)],
    limits: withDefaults(mergeLimits(settings.givenLimits, options.limits)),
    onError: options.onError ?? settings.onError,
    encryptHistory: options.encryptHistory ?? settings.encryptHistory,
    template: options.template ?? settings.template,
  }
}

function headPropName({ serverHead = false, client }: InertiaOptions): string | undefined {
  if (serverHead === false) return undefined
  if (client === 2) throw optionError('The option serverHead needs version 3 of the client.')
  if (serverHead === true) return 'head'
  if (typeof serverHead === 'string' && serverHead !== '') return serverHead
  throw optionError('The option serverHead must be true, or the name of a prop.')
}

function toShares(share: Share | undefined): Share[] {
  if (share === undefined) return []
  if (typeof share === 'function') return [share]
  throw optionError('The option share must be a function: share: (request) => ({ ... }).')
}

function toVersion(version: InertiaOptions['version']): Settings['version'] {
  if (typeof version === 'function') return () => after(version(), checkVersion)
  const fixed = version === undefined ? null : checkVersion(version)
  return () => fixed
}

/** Trimmed as a header would be, since a version read from a file or a command ends in a line break. */
function checkVersion(version: string | number): string {
  const text = String(version).trim()
  if (!/[^ -~]/.test(text)) return text
  throw optionError('The option version travels in a header, so it must be printable ASCII on one line.')
}

function toBasePath(basePath: string): string {
  if (/^(?:\/[\w.~%@!$&'()*+=:-]+)*\/?$/.test(basePath)) return basePath.replace(/\/$/, '')
  throw optionError(
    `The option basePath must be a percent-encoded path such as "/app", not ${JSON.stringify(basePath)}.`,
  )
}
