import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFailed, test } from 'vitest'
import { describeInBrowser, useBrowser } from '../support/browser.js'
import { edit, openHydrated, proxyUnder, start } from '../vite/projects.js'
import { COMMAND, copyApp } from './project.js'

describeInBrowser("the dev command, behind helmet's nonces and a proxy that strips a prefix", () => {
  const open = useBrowser()

  test('keeps the open page through edits and mistakes', { timeout: 240_000 }, async () => {
    const folder = copyApp('loop-browser')
    const server = await start(folder, `${COMMAND} dev`, { BASE_PATH: '/shop' })
    onTestFailed(() => console.error(server.output()))
    const url = await proxyUnder('/shop', server.url)
    const { page, context, problems } = await open()
    const dialog = page.frameLocator('#inertia-error-dialog iframe')
    const change = (file: string, from: string, to: string) => edit(folder, `server/${file}`, from, to)

    await openHydrated(page, `${url}/sign-in`)
    await page.fill('input', 'Typed')
    await page.getByText('Save').click()
    await page.getByText('Too long').waitFor()
    change('greeting.ts', 'Hello', 'Welcome')
    await page.getByText('Welcome, Ada').waitFor()
    await expect.poll(() => page.textContent('h2')).toBe('Welcome')
    expect(await page.textContent('output')).toBe('Too long')
    expect(problems).toEqual([])

    // A throw, in the dialog of the open page and on a first load.
    const mistake = "throw new Error('No <b>luck</b>'); const user"
    change('notes.ts', 'const user', mistake)
    await dialog.locator('#error-message').getByText('No <b>luck</b>').waitFor()
    expect(await dialog.locator('.stack-frame.expanded').textContent()).toMatch(
      /notes\.ts.*line 18:.*throw new Error/s,
    )
    expect(await dialog.locator('#stack-frames-raw').isHidden()).toBe(true)
    const numbers = dialog.locator('.expanded .shj-numbers')
    expect(await numbers.evaluate((element) => getComputedStyle(element).counterSet)).toBe('line 12')
    const second = await context.newPage()
    const connected = second.waitForEvent('console', (message) => message.text().includes('connected'))
    expect((await second.goto(`${url}/note`))!.status()).toBe(500)
    await second.locator('#error-message').getByText('No <b>luck</b>').waitFor()
    await connected
    change('notes.ts', mistake, 'const user')
    await second.getByText('Welcome, Ada').waitFor()
    await page.locator('#inertia-error-dialog').waitFor({ state: 'detached' })

    // A file that does not compile, likewise. A tab that has yet to hydrate would reload by itself, so the first
    // load gets a new one.
    await second.close()
    change('greeting.ts', "'Welcome'", "= 'Mended'")
    await dialog.getByText('The app failed to start').waitFor()
    const fresh = await context.newPage()
    await fresh.goto(`${url}/note`)
    expect(await fresh.textContent('.stack-frame.expanded')).toMatch(/greeting\.ts.*Mended/s)
    change('greeting.ts', '= =', '=')
    await fresh.getByText('Mended, Ada').waitFor()
    await page.getByText('Mended, Ada').waitFor()
    await expect.poll(() => page.locator('#inertia-error-dialog').count()).toBe(0)
    expect(await page.inputValue('input')).toBe('Typed')
    expect(problems.filter((text) => !text.includes('status of 500'))).toEqual([])

    await page.getByText('Misspelt').click()
    await dialog.locator('#error-message').getByText('There is no page "Notes". The nearest: Note,').waitFor()

    // With a resolve of the app's own, any name may be right, and only a failure is reported.
    await page.close()
    await fresh.close()
    const withResolve = (resolve: string) =>
      writeFileSync(
        join(folder, 'src/app.jsx'),
        `import { createInertiaApp } from '@inertiajs/react'
        const pages = import.meta.glob('./pages/*.jsx', { eager: true })
        void createInertiaApp({ resolve: ${resolve} })`,
      )
    withResolve('(name) => pages[`./pages/${name.slice(0, -1)}.jsx`]')
    await expect.poll(async () => (await fetch(`${url}/misspelt`)).status).toBe(200)
    const third = await context.newPage()
    await third.goto(`${url}/note`)
    await third.getByText('resolve() gave no page "Note". The nearest: Note,').waitFor()
  })
})
