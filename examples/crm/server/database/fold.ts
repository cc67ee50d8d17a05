/** Text without case or Latin accents, for searching and sorting. SQLite itself only knows the case of ASCII. */
export function fold(text: string): string {
  return text
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize()
    .toLowerCase()
}
