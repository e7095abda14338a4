import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';
import { Inject, Injectable } from '@nestjs/common';
import { conflict } from '../../platform/http/api-error.js';
import { SETTINGS, type Settings } from '../../platform/settings/settings.js';

const CIPHER = 'aes-256-gcm';
const VERSION = 'v1';

/** Encrypts the secrets that must be read again, with a key that is not in the database. */
@Injectable()
export class SecretBox {
  constructor(@Inject(SETTINGS) private readonly settings: Pick<Settings, 'ENCRYPTION_KEY'>) {}

  /** The result opens only for the same `owner`, so it is of no use in another row. */
  seal(secret: string, owner: string): string {
    const key = this.key();
    if (!key) throw conflict('no_encryption_key', 'Set ENCRYPTION_KEY, so that the secret can be stored.');
    const iv = randomBytes(12);
    const cipher = createCipheriv(CIPHER, key, iv).setAAD(Buffer.from(owner));
    const text = Buffer.concat([cipher.update(secret), cipher.final()]);
    return [VERSION, ...[iv, text, cipher.getAuthTag()].map((part) => part.toString('base64url'))].join('.');
  }

  /** Undefined if it was sealed with another key. */
  open(sealed: string, owner: string): string | undefined {
    const key = this.key();
    const [, iv, text, tag] = sealed.split('.').map((part) => Buffer.from(part, 'base64url'));
    if (!key || !iv || !text || !tag) return undefined;
    try {
      const decipher = createDecipheriv(CIPHER, key, iv, { authTagLength: 16 });
      decipher.setAAD(Buffer.from(owner)).setAuthTag(tag);
      return Buffer.concat([decipher.update(text), decipher.final()]).toString();
    } catch {
      return undefined;
    }
  }

  private key(): Buffer | undefined {
    const { ENCRYPTION_KEY: given } = this.settings;
    return given === undefined ? undefined : Buffer.from(hkdfSync('sha256', given, '', 'irdb secrets', 32));
  }
}
