import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';

const CIPHER = 'aes-256-gcm';
const VERSION = 'v1';

/** Encrypts a secret. The result opens only with the same key and for the same `owner`. */
export function seal(key: string, secret: string, owner: string): string {
  const iv = randomBytes(12);
  const cipher = createCipheriv(CIPHER, derive(key), iv).setAAD(Buffer.from(owner));
  const text = Buffer.concat([cipher.update(secret), cipher.final()]);
  return [VERSION, ...[iv, text, cipher.getAuthTag()].map((part) => part.toString('base64url'))].join('.');
}

/** Undefined if it was sealed with another key or for another owner, or has been altered. */
export function unseal(key: string, sealed: string, owner: string): string | undefined {
  const [, iv, text, tag] = sealed.split('.').map((part) => Buffer.from(part, 'base64url'));
  if (!iv || !text || !tag) return undefined;
  try {
    const decipher = createDecipheriv(CIPHER, derive(key), iv, { authTagLength: 16 });
    decipher.setAAD(Buffer.from(owner)).setAuthTag(tag);
    return Buffer.concat([decipher.update(text), decipher.final()]).toString();
  } catch {
    return undefined;
  }
}

function derive(key: string): Buffer {
  return Buffer.from(hkdfSync('sha256', key, '', 'irdb secrets', 32));
}
