import { openSync, readFileSync, writeSync } from 'node:fs';
import { ReadStream } from 'node:tty';
import { formatAddress, parseAddress } from '@irdb/addresses';
import { note } from '@irdb/terminal';

/** Ansible gives its commands a terminal at which nobody sits. */
const PATIENCE_SECONDS = 30;

/** The address of this SSH session, if it is to be allowlisted. Without `choice`, the terminal is asked. */
export async function addressToAllow(choice: boolean | undefined): Promise<string | undefined> {
  if (choice === false) return undefined;
  const address = sessionAddress();
  if (address === undefined) {
    if (choice) note('warning: This is no SSH session, so --allow-ssh has no address to allowlist.');
    return undefined;
  }
  const question = `You are connected from ${address}. Allowlist it, so that no host ever drops it?`;
  if (choice ?? (await confirm(question))) return address;
  note(`${address}, from which you are connected, is not allowlisted. Add it in IRDB's console if it is`);
  note('yours to keep, and give --allow-ssh to have that done without a question.');
  return undefined;
}

function sessionAddress(): string | undefined {
  const [client = ''] = (process.env.SSH_CONNECTION ?? inherited('SSH_CONNECTION') ?? '').split(' ');
  const address = parseAddress(client);
  return address && formatAddress(address);
}

/** A variable of the nearest ancestor that has it. sudo and su drop it, but the login shell above them keeps it. */
function inherited(name: string): string | undefined {
  const read = (pid: number, file: string): string => {
    try {
      return readFileSync(`/proc/${pid}/${file}`, 'utf8');
    } catch {
      return '';
    }
  };
  for (let pid = process.ppid; pid > 1; pid = Number(/^PPid:\s*(\d+)/m.exec(read(pid, 'status'))?.[1])) {
    const variables = read(pid, 'environ').split('\0');
    const found = variables.find((variable) => variable.startsWith(`${name}=`));
    if (found) return found.slice(name.length + 1);
  }
  return undefined;
}

/** Asks the terminal itself, since standard input may be the install script. No terminal and no answer mean no. */
async function confirm(question: string): Promise<boolean> {
  let terminal: number;
  try {
    terminal = openSync('/dev/tty', 'r+');
  } catch {
    return false;
  }
  writeSync(terminal, `${question} [y/N, no after ${PATIENCE_SECONDS} s] `);
  const input = new ReadStream(terminal);
  const answer = await new Promise<string>((resolve) => {
    setTimeout(resolve, PATIENCE_SECONDS * 1000, '').unref();
    input.once('data', (typed) => resolve(String(typed)));
    for (const event of ['end', 'error']) input.on(event, () => resolve(''));
  });
  input.destroy();
  if (answer === '') note('');
  return /^y(es)?$/i.test(answer.trim());
}
