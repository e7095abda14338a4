import type { Message } from '../envelopes/message.js';

/** Below this, an account belongs to a service and not to a person. */
const FIRST_PERSON = 1000;
/** Units in which other people's commands run. */
const SHARED_UNIT = /^(?:user@|crond?\.|atd\.|anacron\.)/;
/** These log under accounts of their own. sshd logs as root. */
const MAIL_UNIT = /^(?:postfix|dovecot|exim)/;

/**
 * Whether a message comes from the program that it names, as far as the journal can tell. Any local user can write
 * a line with any tag, and so could a web application that has been broken into.
 */
export function isGenuine({ sender, program }: Message, isLoginService: boolean): boolean {
  if (!sender) return true;
  const { uid, command, unit } = sender;
  // Apache's logs reach syslog through a `logger` that runs as root. No login service logs that way.
  if (command === 'logger') return uid === 0 && !isLoginService;
  if (uid === 0) return true;
  // Nothing speaks for a process that had gone before the journal could look, as `logger` often has.
  if (unit === '') return command !== '' && uid < FIRST_PERSON && !program.includes('sshd');
  if (!unit.endsWith('.service') || SHARED_UNIT.test(unit)) return false;
  return !isLoginService || (MAIL_UNIT.test(unit) && !program.includes('sshd'));
}
