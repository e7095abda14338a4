import { Inject, Injectable } from '@nestjs/common';
import { conflict } from '../../platform/http/api-error.js';
import { SETTINGS, type Settings } from '../../platform/settings/settings.js';
import { seal, unseal } from './sealing.js';

/** Encrypts the secrets that must be read again, with a key that is not in the database. */
@Injectable()
export class SecretBox {
  constructor(@Inject(SETTINGS) private readonly settings: Pick<Settings, 'ENCRYPTION_KEY'>) {}

  /** The result opens only for the same `owner`, so it is of no use in another row. */
  seal(secret: string, owner: string): string {
    const { ENCRYPTION_KEY: key } = this.settings;
    if (!key) throw conflict('no_encryption_key', 'Set ENCRYPTION_KEY, so that the secret can be stored.');
    return seal(key, secret, owner);
  }

  /** Undefined if it was sealed with another key. */
  open(sealed: string, owner: string): string | undefined {
    const { ENCRYPTION_KEY: key } = this.settings;
    return key ? unseal(key, sealed, owner) : undefined;
  }
}
