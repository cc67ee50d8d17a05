import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { describeInBrowser, useBrowser } from '../support/browser.js'
import { root } from '../support/snippets.js'
import { copyProject, edit, openHydrated, run, start } from '../vite/projects.js'

for (const framework of ['vue', 'svelte']) {
  describeInBrowser(`examples/${framework}`, () => {
    const open = useBrowser()
    const component = `src/pages/Guestbook.${framework}`
    const slow = { timeout: 240_000 }

    const copy = (purpose: string) => copyProject(`${framework}-${purpose}`, `examples/${framework}`)

    async function sign(url: string) {
      const { page, problems } = await open()
      // Vue and Svelte report a hydration mismatch as a warning.
      page.on('console', (message) => message.type() === 'warning' && problems.push(message.text()))
      await openHydrated(page, url)
      await page.getByLabel('Stars').fill('9')
      await page.getByRole('button').click()
      await expect
        .poll(() => page.getByRole('alert').allTextContents())
        .toEqual(['Enter your name', 'Give 1 to 5 stars'])

      await page.getByLabel('Name').fill('<b>Zoë</b>')
      await page.getByLabel('Stars').fill('3')
      await page.getByRole('button').click()
      expect(await page.textContent('li')).toBe('<b>Zoë</b> ★★★')
      await expect.poll(() => page.getByLabel('Name').inputValue()).toBe('')
      expect(await page.getByRole('alert').count()).toBe(0)
      return { page, problems }
    }

    test('takes its form once built, and shows the result without JavaScript', slow, async () => {
      const folder = copy('production')
      await run(folder, 'npm run build')
      const { url } = await start(folder, 'npm start')
      expect((await sign(url)).problems).toEqual([])

      const { page } = await open({ javaScriptEnabled: false })
      await page.goto(url)
      expect([await page.title(), await page.textContent('li')]).toEqual(['Guestbook', '<b>Zoë</b> ★★★'])
    })

    test('takes its form in development, and shows an edit without a reload', slow, async () => {
      const folder = copy('development')
      const { page, problems } = await sign((await start(folder, 'npm run dev')).url)
      await page.evaluate(() => Object.assign(window, { isSameDocument: true }))
      edit(folder, component, '<h1>Guestbook', '<h1>Visitors')
      await page.getByRole('heading', { name: 'Visitors' }).waitFor()
      expect(await page.evaluate(() => 'isSameDocument' in window)).toBe(true)
      expect(problems).toEqual([])
    })

    test("fails its framework's type check in the page when the schema renames a field", slow, async () => {
      const folder = copy('types')
      symlinkSync(join(root, 'examples', framework, 'node_modules'), join(folder, 'node_modules'))
      await run(folder, 'npm run typecheck')
      edit(folder, 'server/guestbook.ts', '  stars:', '  rating:')
      await expect(run(folder, 'npm run typecheck')).rejects.toThrow(new RegExp(`${component}[^]*'stars'`))
    })
  })
}
