import { type ComponentType, useLayoutEffect } from 'react'

declare global {
  interface Window {
    router: any
    renders: string[]
  }
}

window.renders = []

const showBigInts = (_key: string, value: unknown) => (typeof value === 'bigint' ? `${value}n` : value)

/** Gives `createInertiaApp` its pages, each with the page object written below it for the tests to read. */
export function resolveWith(usePage: () => object, pages: Record<string, ComponentType<any>>) {
  const framed = Object.entries(pages).map(([name, Page]) => {
    function Framed(props: object) {
      const json = JSON.stringify(usePage(), showBigInts)
      useLayoutEffect(() => void window.renders.push(json), [json])
      return (
        <>
          <Page {...props} />
          <pre id="page" hidden>
            {json}
          </pre>
        </>
      )
    }
    return [name, Framed] as const
  })
  const byName = new Map(framed)
  return (name: string) => byName.get(name)!
}

export function Errors({ errors }: { errors: object }) {
  return (
    <ul className="errors">
      {Object.entries(errors).map(([key, message]) => (
        <li key={key}>{`${key}: ${message}`}</li>
      ))}
    </ul>
  )
}
