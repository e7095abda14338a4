import type { Parser } from '../parser.js';
import { DovecotParser } from './dovecot.js';
import { EximParser } from './exim.js';
import { PostfixParser } from './postfix.js';
import { Tally } from './tally.js';

/** Dovecot holds back its answer to a failed login for some seconds. */
const ANSWERED_WITHIN = 60_000;

/**
 * The parsers for one log. When Dovecot checks passwords for Postfix and its database is down, Postfix writes the
 * same line as for a wrong password. Only Dovecot's error tells them apart, so the two share a tally of those
 * errors, by the client's address.
 */
export function mailParsers(): Parser[] {
  const backendErrors = new Tally(ANSWERED_WITHIN);
  return [new PostfixParser(backendErrors), new DovecotParser(backendErrors), new EximParser()];
}
