import { CommandError } from '@irdb/terminal';
import { readSettings } from '@irdb/ui/settings';

/** Turns this process into the console's server, for an API that runs elsewhere. Next handles the signals. */
export async function serveConsole(): Promise<void> {
  const port = process.env.UI_PORT || '8080';
  if (!/^\d+$/.test(port) || Number(port) < 1 || Number(port) > 65_535) {
    throw new CommandError('failed', 'UI_PORT must be a whole number from 1 to 65535.');
  }
  try {
    readSettings(process.env);
  } catch (error) {
    console.error((error as Error).message);
    process.exitCode = 1;
    return;
  }
  // Next listens on HOSTNAME, which a container sets to its own name.
  Object.assign(process.env, {
    HOSTNAME: process.env.BIND_HOST || '127.0.0.1',
    PORT: port,
    NEXT_TELEMETRY_DISABLED: '1',
  });
  await import(import.meta.resolve('@irdb/ui/server'));
}
