import { chromium, type Browser, type BrowserContextOptions } from 'playwright-core'
import { afterAll, beforeAll, onTestFinished } from 'vitest'
import { describeNeeding, findProgram } from './programs.js'

// The headless shell is Chromium without its windows, and opens a tab in half the time.
const executablePath = findProgram('CHROMIUM_PATH', [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
])

export const describeInBrowser = describeNeeding(
  executablePath,
  'Install Chromium (apt-get install chromium-headless-shell), or set CHROMIUM_PATH.',
)

const DISABLED_FEATURES = [
  // Chromium would load the address bar's popups and a spare renderer for each test, at more cost than most tests.
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxFullPopup',
  'PreloadTopChromeWebUI',
  'SpareRendererForSitePerProcess',
  // Chromium reads only the last --disable-features, so this list repeats Playwright's (chromiumSwitches.ts).
  'AimEnabled',
  'AvoidCorsURLLoaderRestartOnRedirect',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsFirstBalancedModeAutoEnable',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
  'SuppressFullscreenFromUnfocusedView',
  'TcpPortRandomizationWin',
  'ThirdPartyStoragePartitioning',
]

/** Starts Chromium for the enclosing suite. The result opens a tab with cookies of its own, for one test. */
export function useBrowser() {
  let browser: Browser
  beforeAll(async () => {
    browser = await chromium.launch({
      executablePath: executablePath!,
      args: [
        '--disable-gpu',
        '--disable-quic',
        '--disable-background-networking',
        '--disable-component-update',
        `--disable-features=${DISABLED_FEATURES.join(',')}`,
      ],
    })
  })
  afterAll(() => browser?.close())

  return async (options: BrowserContextOptions = {}) => {
    const context = await browser.newContext(options)
    onTestFinished(() => context.close())
    context.setDefaultTimeout(20_000)
    const page = await context.newPage()
    /** Console errors and uncaught exceptions. */
    const problems: string[] = []
    page.on('console', (message) => message.type() === 'error' && problems.push(message.text()))
    page.on('pageerror', (error) => problems.push(error.message))
    return { page, context, problems }
  }
}
