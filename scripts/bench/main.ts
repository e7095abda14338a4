/** Measures the built product. Each part prints its own figures; all run unless some are named. */
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { runCommand, typedPath } from '../command.js';
import { loadAddresses } from './addresses.js';
import { measureApi } from './api.js';
import { measureDetector } from './detector.js';
import { measureDns } from './dns.js';
import { measureHosts } from './hosts/hosts.js';
import { measureReplicas } from './replicas.js';
import { measureReportToNftables } from './report-to-nftables.js';
import { measureScale } from './scale.js';
import { withIrdb, type Options } from './stage.js';

const PARTS = new Map<string, (options: Options) => Promise<string>>([
  ['api', measureApi],
  ['scale', measureScale],
  ['agent', measureDetector],
  ['hosts', measureHosts],
  ['dns', measureDns],
  ['replicas', measureReplicas],
  [
    'nftables',
    ({ addresses, rounds }) => withIrdb(addresses, (irdb) => measureReportToNftables(irdb, rounds)),
  ],
]);

await runCommand(async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      addresses: { type: 'string' },
      log: { type: 'string' },
      'ssh-log': { type: 'string' },
      iprepd: { type: 'string' },
      tigerblood: { type: 'string' },
      beside: { type: 'string' },
      seconds: { type: 'string', default: '5' },
      rounds: { type: 'string', default: '3' },
    },
  });
  const parts = (positionals.length > 0 ? positionals : [...PARTS.keys()]).map((name) => {
    const part = PARTS.get(name);
    if (!part) throw new Error(`There is no part "${name}". There are: ${[...PARTS.keys()].join(', ')}.`);
    return part;
  });
  const options: Options = {
    seconds: wholeNumber('--seconds', values.seconds),
    rounds: wholeNumber('--rounds', values.rounds),
    addresses: await loadAddresses(values.addresses && typedPath(values.addresses)),
    peers: { iprepd: values.iprepd, tigerblood: values.tigerblood },
    beside: values.beside && typedPath(values.beside),
    log: values.log && typedPath(values.log),
    sshLog: values['ssh-log'] && typedPath(values['ssh-log']),
  };

  for (const part of parts) console.log(`\n${await part(options)}\n`);
  console.log(
    `Node ${process.version} on ${availableParallelism()} cores of ${cpus()[0]?.model ?? 'unknown'}, shared with the load.`,
  );
});

function wholeNumber(option: string, text: string): number {
  if (!/^[1-9]\d{0,3}$/.test(text)) throw new Error(`${option} must be a whole number from 1 to 9999.`);
  return Number(text);
}
