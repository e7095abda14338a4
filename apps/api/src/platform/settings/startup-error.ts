/** A reason not to start that the operator can act on. It is shown without a stack trace. */
export class StartupError extends Error {
  override readonly name = 'StartupError';
}

/** Names the setting behind a failure to listen. Any other error comes back as it is. */
export function explainListenError(error: unknown, portSetting: string, port: number, host: string): unknown {
  switch ((error as NodeJS.ErrnoException).code) {
    case 'EADDRINUSE':
      return new StartupError(
        `Port ${port} on ${host} is already in use. Stop what holds it, or set ${portSetting}.`,
      );
    case 'EACCES':
      return new StartupError(
        `This user may not listen on port ${port}. Set ${portSetting} to 1024 or more.`,
      );
    case 'EADDRNOTAVAIL':
    case 'EAFNOSUPPORT':
    case 'EAI_AGAIN':
    case 'EINVAL':
    case 'ENOTFOUND':
      return new StartupError(`BIND_HOST is "${host}", which is not an address of this machine.`);
    default:
      return error;
  }
}
