// The parts of the browser and of Inertia's client that this folder uses. The package is compiled without DOM types.

export interface Page {
  component: string
  url: string
  version?: unknown
  onceProps?: Record<string, { prop: string }>
}

export interface Router {
  reload(options: { only?: string[]; preserveErrors: boolean; onSuccess?(): void; onError?(): void }): void
  push(page: Page): void
  flushAll(): void
}

export interface AppOptions {
  id?: string
  resolve?: (name: string, page?: Page) => unknown
}

export type CreateApp = (options?: AppOptions) => unknown

export interface Element {
  nonce?: string
  textContent: string | null
  hasChildNodes(): boolean
  close?(): void
}

export interface Events {
  addEventListener<Event>(name: string, listener: (event: Event) => void): void
}

export interface Document extends Events {
  getElementById(id: string): Element | null
  querySelector(selector: string): Element | null
  querySelectorAll(selector: string): Iterable<Element>
}

export interface Location {
  href: string
  assign(url: string): void
  reload(): void
}

export interface Storage {
  getItem(key: string): string | null
  setItem(key: string, value: string): void
  removeItem(key: string): void
}
