import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Client, Family } from '@irdb/harness/network';

const REFUSED = {
  ssh: /Permission denied|Too many authentication failures/,
  mailLogin: /^curl: \(67\)/m,
  recipient: /RCPT failed: [45]5\d/,
  webLogin: /returned error: 401/,
};

/** Uses the server with the real ssh and curl. Each method tells whether the server let it in. */
export class Visitor {
  readonly address: string;
  private readonly host: string;

  /** `folder` holds the keys. */
  constructor(
    private readonly client: Client,
    private readonly folder: string,
    private readonly family: Family,
  ) {
    this.address = client.addresses[family];
    this.host = family === 4 ? client.server[4] : `[${client.server[6]}]`;
  }

  /** Types the passwords one after the other, in one connection. */
  async sshWithPasswords(user: string, passwords: readonly string[], method = 'password'): Promise<boolean> {
    const file = join(this.folder, `passwords-${this.client.namespace.name}`);
    await writeFile(file, `${passwords.join('\n')}\n`);
    const options = [`PreferredAuthentications=${method}`, `NumberOfPasswordPrompts=${passwords.length}`];
    const SSH_ASKPASS = join(import.meta.dirname, 'type-password.sh');
    return this.ssh(user, options, { SSH_ASKPASS, SSH_ASKPASS_REQUIRE: 'force', PASSWORDS: file });
  }

  sshWithKeys(user: string, keys: readonly string[]): Promise<boolean> {
    const identities = keys.map((key) => `IdentityFile=${join(this.folder, key)}`);
    return this.ssh(user, ['PreferredAuthentications=publickey', ...identities]);
  }

  readMail(user: string, password: string): Promise<boolean> {
    return this.curl(`imap://${this.host}`, ['--user', `${user}:${password}`], REFUSED.mailLogin);
  }

  /** Sends a mail to a foreign domain, after logging in if it has `credentials`. */
  sendMail(port: number, credentials?: readonly [user: string, password: string]): Promise<boolean> {
    const mail = ['--mail-from', 'a@example.org', '--mail-rcpt', 'b@example.net', '--upload-file', '-'];
    const url = `smtp://${this.host}:${port}/client.example`;
    return credentials
      ? this.curl(url, [...mail, '--user', credentials.join(':')], REFUSED.mailLogin)
      : this.curl(url, mail, REFUSED.recipient);
  }

  browse(user: string, password: string): Promise<boolean> {
    return this.curl(`http://${this.host}/`, ['--fail', '--user', `${user}:${password}`], REFUSED.webLogin);
  }

  private ssh(user: string, options: readonly string[], env = {}): Promise<boolean> {
    const all = [
      'StrictHostKeyChecking=no',
      'UserKnownHostsFile=/dev/null',
      'IdentitiesOnly=yes',
      ...options,
    ];
    const args = ['-F', 'none', '-l', user, ...all.map((option) => `-o${option}`)];
    return this.run('ssh', [...args, this.client.server[this.family], 'true'], REFUSED.ssh, env);
  }

  private curl(url: string, args: readonly string[], refusal: RegExp): Promise<boolean> {
    return this.run('curl', ['-q', '-sS', '--globoff', ...args, url], refusal);
  }

  /** Throws if the program fails for another reason than this refusal, such as a server that is not there. */
  private async run(command: string, args: readonly string[], refusal: RegExp, env = {}): Promise<boolean> {
    const program = this.client.namespace.run(command, args, {
      env,
      input: 'Subject: Hello\r\n\r\nHello\r\n',
    });
    if ((await program.exited) !== 0 && refusal.test(program.stderr)) return false;
    await program.output();
    return true;
  }
}
