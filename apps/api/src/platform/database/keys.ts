import { formatPrefix, fromKey, KEY_BYTES, toKey, type Prefix } from '@irdb/addresses';

/** A subject that has a reputation, but no score, and no place in the index or in any list. */
export interface Email {
  readonly email: string;
}

export type AnySubject = Prefix | Email;

/** Comes before an email address in its key, and after the key of every prefix. */
export const EMAIL_MARK = Buffer.alloc(KEY_BYTES, 0xff);

export function isEmail(subject: AnySubject): subject is Email {
  return 'email' in subject;
}

/** A subject as Prisma takes it in a `subject` or `prefix` column. */
export function columnKey(subject: AnySubject): Uint8Array<ArrayBuffer> {
  return new Uint8Array(keyOf(subject));
}

/** The same in hex: the form that bulk SQL exchanges, and that can key a Map. */
export function hexKey(subject: AnySubject): string {
  return keyOf(subject).toString('hex');
}

export function isPrefixKey(hex: string): boolean {
  return hex.length === 2 * KEY_BYTES;
}

export function fromHexKey(hex: string): Prefix {
  return fromKey(Buffer.from(hex, 'hex'));
}

export function subjectOfKey(key: Uint8Array): AnySubject {
  return key.length === KEY_BYTES ? fromKey(key) : { email: Buffer.from(key).toString('utf8', KEY_BYTES) };
}

export function formatSubject(subject: AnySubject): string {
  return isEmail(subject) ? subject.email : formatPrefix(subject);
}

function keyOf(subject: AnySubject): Buffer {
  return isEmail(subject) ? Buffer.concat([EMAIL_MARK, Buffer.from(subject.email)]) : toKey(subject);
}
