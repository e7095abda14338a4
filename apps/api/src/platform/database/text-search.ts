import { Prisma } from '../generated/prisma/client.js';

/**
 * Whether `column` contains `text`, in either case. `lower` and `ILIKE` follow the database's locale: `C` knows no É,
 * and Turkish gives I another small letter. So the capitals that matter are worked out here.
 */
export function containsText(column: Prisma.Sql, text: string): Prisma.Sql {
  const wanted = Array.from(text, (letter) => inCase(letter, letter.toLowerCase()));
  const small = [...new Set(wanted)];
  const capitals = small.map((letter) => inCase(letter, letter.toUpperCase()));
  const [from, to] = [capitals.join('') + text, small.join('') + wanted.join('')];
  // The text is changed in the same way as the column, since two small letters can share a capital.
  return Prisma.sql`strpos(translate(${column}, ${from}, ${to}), translate(${text}, ${from}, ${to})) > 0`;
}

/** `translate` goes letter by letter, so one that would become two, like ß, stays. */
function inCase(letter: string, changed: string): string {
  return Array.from(changed).length === 1 ? changed : letter;
}
