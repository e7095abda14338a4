/** Runs a throwaway instance that is full of generated sample data, beside any real one. */
import { runCommand } from '../command.js';
import { SampleHosts } from './hosts.js';
import { fill, signInLines, withDatabase, withSampleSite } from './sample-site.js';

const BANNER = 'Demo: everything here is generated sample data. None of these addresses did anything.';

await runCommand(() =>
  withSampleSite(async (site) => {
    const { UI_PORT = '8090', API_PORT = '8091' } = process.env;
    const hosts = new SampleHosts();
    await withDatabase(site, (databaseUrl) => fill(site, databaseUrl, hosts));

    const server = site.installation.launch({
      withConsole: true,
      env: { ...site.credentials, UI_PORT, API_PORT, UI_BANNER: BANNER },
    });
    void hosts.keepBeating(await server.printed('stdout', /^IRDB is ready at (\S+)/m));
    const consoleUrl = await server.printed('stdout', /^Console: +(\S+)/m);
    console.log(
      `\n${BANNER}\n\n${signInLines(site, consoleUrl)}\n\nCtrl-C stops the demo and deletes its data.`,
    );
    await Promise.race([site.interrupted, server.output()]);
  }),
);
