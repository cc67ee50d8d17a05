// What a snippet in the docs may use without introducing it.

declare const app: import('fastify').FastifyInstance
declare const secret: string

interface Contact {
  id: number
  name: string
  email: string
}

interface Services {
  contacts: {
    list(): Promise<Contact[]>
    find(id: number): Promise<Contact | undefined>
    count(): Promise<number>
    page(page: number): Promise<{ data: Contact[]; page: number; lastPage: number }>
    emailTaken(email: string, exceptId?: number): Promise<boolean>
    create(contact: object): Promise<Contact>
    update(contact: { id: number }): Promise<void>
    remove(id: number): Promise<void>
  }
}

declare const contacts: Services['contacts']
