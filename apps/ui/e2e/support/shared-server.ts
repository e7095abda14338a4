import { Installation } from '@irdb/harness/installation';

export interface SharedServer {
  readonly url: string;
  readonly consoleUrl: string;
  readonly adminToken: string;
  /** The first admin's, as the first start printed it. Unknown with E2E_RUNNING. */
  readonly password?: string;
  /** For a test that starts a console of its own. Unknown with E2E_RUNNING. */
  readonly serviceToken?: string;
}

/**
 * Starts the one `irdb serve` that all specs share, unless E2E_RUNNING names one that is running, as
 * `CONSOLE_URL,API_URL,ADMIN_TOKEN`.
 */
export default async function startSharedServer(): Promise<(() => Promise<void>) | undefined> {
  if (process.env.E2E_RUNNING) {
    const [consoleUrl, url, adminToken] = process.env.E2E_RUNNING.split(',');
    if (!consoleUrl || !url || !adminToken)
      throw new Error('E2E_RUNNING must be CONSOLE_URL,API_URL,ADMIN_TOKEN.');
    share({ consoleUrl, url, adminToken });
    return undefined;
  }

  const installation = new Installation();
  try {
    const { url, consoleUrl, credentials } = await installation.startWithConsole();
    share({ url, consoleUrl, ...credentials, serviceToken: installation.secrets().service_token });
  } catch (error) {
    await installation.remove();
    throw error;
  }
  return () => installation.remove();
}

/** Workers inherit the environment, also the new one that follows a failed test. */
function share(server: SharedServer): void {
  process.env.E2E_SHARED_SERVER = JSON.stringify(server);
}

export function sharedServer(): SharedServer {
  return JSON.parse(process.env.E2E_SHARED_SERVER!);
}
