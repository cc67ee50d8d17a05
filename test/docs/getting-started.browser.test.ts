import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { describeInBrowser, useBrowser } from '../support/browser.js'
import { root, snippetsOf } from '../support/snippets.js'
import { edit, openHydrated, run, start } from '../vite/projects.js'

const quickInstall = {
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
}

describeInBrowser('docs/getting-started.md', () => {
  const open = useBrowser()

  async function addNotes(url: string) {
    const { page, problems } = await open()
    await page.route('**/favicon.ico', (route) => route.fulfill({ status: 204 }))
    await openHydrated(page, url)
    await page.getByLabel('Note').fill('a')
    await page.getByRole('button').click()
    await page.getByText('Write at least 3 characters').waitFor()
    await page.getByLabel('Note').fill('Buy milk')
    await page.getByRole('button').click()
    expect(await page.textContent('li')).toBe('Buy milk')
    await expect.poll(() => page.getByLabel('Note').inputValue()).toBe('')
    return { page, problems }
  }

  test('leads from an empty folder to hot reload and a production build', { timeout: 600_000 }, async () => {
    const temp = mkdtempSync(join(tmpdir(), 'getting-started-'))
    onTestFinished(() => rmSync(temp, { recursive: true, force: true }))
    const packed = await run(root, `npm pack --ignore-scripts --silent --pack-destination "${temp}"`)
    const tarball = join(temp, packed.trim().split('\n').at(-1)!)
    const folder = join(temp, 'notes')
    mkdirSync(folder)

    const blocks = snippetsOf('docs/getting-started.md')
    const steps = blocks.filter(({ file }) => !file).map(({ code }) => code)
    expect(steps).toHaveLength(5)
    const [install, develop, change, build, serve] = steps as [string, string, string, string, string]

    expect(install).toContain(' inertia-endpoints ')
    await run(folder, install.replace(' inertia-endpoints ', ` "${tarball}" `), quickInstall)
    for (const { file, code } of blocks) {
      if (!file) continue
      mkdirSync(dirname(join(folder, file)), { recursive: true })
      writeFileSync(join(folder, file), code)
    }

    const development = await start(folder, develop)
    const { page, problems } = await addNotes(development.url)
    await page.getByLabel('Note').fill('Still here')
    const [before, after] = change.split('\n').map((line) => line.slice(1))
    edit(folder, 'src/pages/Notes.tsx', before!, after!)
    await page.getByRole('heading', { name: 'My notes' }).waitFor()
    expect(await page.getByLabel('Note').inputValue()).toBe('Still here')
    expect(problems).toEqual([])
    await page.close()
    await development.stop('SIGINT')

    await run(folder, build)
    const production = await start(folder, serve)
    const html = await (await fetch(production.url)).text()
    expect(html).toContain('<h1>My notes</h1>')
    expect(html).toMatch(/src="\/assets\/app-[\w-]+\.js"/)
    expect((await addNotes(production.url)).problems).toEqual([])
  })
})
