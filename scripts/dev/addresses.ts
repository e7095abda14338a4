import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { explainListenError, readSettings } from '@irdb/api';

const HOST = '127.0.0.1';

export interface Addresses {
  readonly api: URL;
  readonly console: URL;
}

/** Refuses a busy port before anything is started. A port of 0 becomes a free one, which restarts then keep. */
export async function chooseAddresses(): Promise<Addresses> {
  const ports = readSettings({
    UI_PORT: process.env.UI_PORT || '8070',
    API_PORT: process.env.API_PORT || '8071',
  });
  const placeholders = { UI_PORT: createServer(), API_PORT: createServer() };
  const hold = async (name: keyof typeof placeholders): Promise<URL> => {
    const server = placeholders[name].listen(ports[name], HOST);
    await once(server, 'listening').catch((error: unknown) => {
      throw explainListenError(error, name, ports[name], HOST);
    });
    return new URL(`http://${HOST}:${(server.address() as AddressInfo).port}`);
  };
  try {
    return { console: await hold('UI_PORT'), api: await hold('API_PORT') };
  } finally {
    for (const server of Object.values(placeholders)) server.close();
  }
}
