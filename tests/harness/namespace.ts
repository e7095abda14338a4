import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { connect, type AddressInfo, type Server, type Socket } from 'node:net';
import { Program, type ProgramOptions } from './program.js';

/** A socket stays in the namespace where it was made, whichever process then holds it. */
const HAND_OVER_LISTENER = `
  const [host, port] = process.argv.slice(1);
  const server = require('node:net').createServer().listen(Number(port), host, () => {
    process.send('listening', server, () => server.close(() => process.disconnect()));
  });`;

/** A throwaway network namespace, with its own loopback and its own firewall. Needs root and iproute2. */
export class Namespace {
  private readonly programs: Program[] = [];
  private readonly servers: Server[] = [];
  private readonly sockets = new Set<Socket>();

  private constructor(readonly name: string) {}

  static async create(): Promise<Namespace> {
    const namespace = new Namespace(`irdb-${randomBytes(6).toString('hex')}`);
    await new Program('ip', ['netns', 'add', namespace.name]).output();
    await namespace.configure(['link set lo up']);
    return namespace;
  }

  /** Starts a program inside. If it still runs when the namespace is removed, it is stopped. */
  run(command: string, args: readonly string[] = [], options?: ProgramOptions): Program {
    const program = new Program('ip', ['netns', 'exec', this.name, command, ...args], options);
    this.programs.push(program);
    return program;
  }

  /** Runs commands of `ip` inside, such as `link set lo up`. */
  async configure(commands: readonly string[]): Promise<void> {
    await new Program('ip', ['-n', this.name, '-batch', '-'], { input: `${commands.join('\n')}\n` }).output();
  }

  /** Listens inside, and hands each connection to this process. Returns the port, a free one unless given. */
  async listen(onConnection: (socket: Socket) => void, host = '127.0.0.1', port = 0): Promise<number> {
    const command = [process.execPath, '-e', HAND_OVER_LISTENER, host, String(port)];
    const child = spawn('ip', ['netns', 'exec', this.name, ...command], {
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    const server = await new Promise<Server>((resolve, reject) => {
      let handle: Server | undefined;
      child.once('message', (_message, received) => (handle = received as Server));
      child.once('error', reject);
      // Until the child has gone, it could take a connection that is meant for us.
      child.once('close', () => {
        if (handle) resolve(handle);
        else reject(new Error(`Could not listen on port ${port} of ${host} in ${this.name}.`));
      });
    });
    this.servers.push(server);
    server.on('connection', (socket) => {
      this.sockets.add(socket);
      socket.on('error', () => socket.destroy()).on('close', () => this.sockets.delete(socket));
      onConnection(socket.setNoDelay());
    });
    return (server.address() as AddressInfo).port;
  }

  /** Lets programs inside reach a server on the host's loopback. Returns the URL that they use for it. */
  async relay(url: string): Promise<string> {
    const { hostname, port } = new URL(url);
    const innerPort = await this.listen((inner) => {
      const outer = connect({ host: hostname, port: Number(port), noDelay: true });
      outer.on('error', () => inner.destroy());
      inner.on('close', () => outer.destroy());
      inner.pipe(outer).pipe(inner);
    });
    return `http://127.0.0.1:${innerPort}`;
  }

  async remove(): Promise<void> {
    await Promise.all(this.programs.map((program) => program.stop()));
    for (const socket of this.sockets) socket.destroy();
    for (const server of this.servers) server.close();
    await new Program('ip', ['netns', 'delete', this.name]).output();
  }
}
