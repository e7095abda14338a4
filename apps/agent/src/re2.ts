import { RE2JS } from 're2js';

/** Compiles a user's pattern. RE2 takes time linear in the text, whatever a client has put there. */
export function compileRe2(source: string, shownAs = source): RE2JS {
  try {
    return RE2JS.compile(source);
  } catch (cause) {
    const { message } = cause as Error;
    throw new Error(`${JSON.stringify(shownAs)} is not an RE2 pattern (${message}).`, { cause });
  }
}
