import type { SecretBox } from '../../access/authentication/secret-box.js';
import type { Log } from '../../platform/logging/log.js';
import type { Credentials } from '../../state/read-model/credentials.js';

const NAMES_SHOWN = 10;

/** No reason not to start: lists need no key, and after losing one, the credentials are replaced through the API. */
export function warnOfWrongKey({ hawk }: Credentials, box: SecretBox, log: Log): void {
  const names = [...hawk.values()]
    .filter(({ sealedSecret, name }) => box.open(sealedSecret ?? '', name) === undefined)
    .map(({ name }) => name);
  if (names.length === 0) return;
  log.error(
    { count: names.length, credentials: names.slice(0, NAMES_SHOWN) },
    'ENCRYPTION_KEY does not open these Hawk secrets, so their clients are refused here; give every replica the key that stored them',
  );
}
