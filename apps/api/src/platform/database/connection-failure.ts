import { StartupError } from '../settings/startup-error.js';

const VERIFIED = 'sslmode=verify-full&sslrootcert=/path/to/ca.pem';
const TRUST_CA = `${VERIFIED} to DATABASE_URL, with the certificate of the CA that signed the server's`;

/** The first pattern that matches an error's code and message gives the advice. None advises to stop verifying. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [
    /^ERR_TLS_CERT_ALTNAME_INVALID/,
    `Use a host name from the certificate, with ${VERIFIED}. If none leads to the server, ` +
      'uselibpqcompat=true&sslmode=verify-ca&sslrootcert=/path/to/ca.pem verifies all but the name.',
  ],
  [
    /^CERT_(HAS_EXPIRED|NOT_YET_VALID)/,
    `Check this machine's clock, or renew the certificate of the server or its CA, and keep ${VERIFIED}.`,
  ],
  [
    /^\w*(CERT|UNABLE_TO_VERIFY|INVALID_CA)/,
    `IRDB verifies the certificate, also with sslmode=require. Add ${TRUST_CA}.`,
  ],
  [
    /^E[A-Z]+ .*, (open|read)\b/,
    'sslrootcert, sslcert and sslkey must be files that this user can read. ' +
      'For a public CA, use sslmode=verify-full without sslrootcert.',
  ],
  [/no encryption|SSL off|SSL required/, `If the server asks for TLS, add ${TRUST_CA}.`],
];

export function explainConnectionFailure(error: unknown): StartupError {
  const { message, code } = error as NodeJS.ErrnoException;
  const cause = `Cannot connect to the database of DATABASE_URL: ${message || String(code)}`;
  const advice = ADVICE.find(([pattern]) => pattern.test(`${code ?? ''} ${message}`))?.[1];
  return new StartupError(advice ? `${cause}. ${advice}` : cause);
}
