import type { Namespace } from '@irdb/harness/namespace';
import { SERVER_ADDRESSES, type Client, type Network } from '@irdb/harness/network';
import type { Program } from '@irdb/harness/program';

/** From the range that is set aside for benchmarks, which no real list has. */
const ATTACKERS = '198.19.0.0/16';
const PORT = '9999';

/** Every 2 ms, sends the attacker's address in one datagram from that address, and in one from an innocent address. */
const SENDER = `
  const [host, port, attacker, innocent] = process.argv.slice(1);
  const sockets = [attacker, innocent].map((address) => require('node:dgram').createSocket('udp4').bind(0, address));
  setInterval(() => sockets.forEach((socket) => socket.send(attacker, Number(port), host)), 2);`;

/** An attacker is dropped once 25 innocent datagrams come in a row. It has been since the first of them. */
const RECEIVER = `
  const runs = new Map();
  require('node:dgram').createSocket('udp4').bind(Number(process.argv[1])).on('message', (message, { address }) => {
    const attacker = String(message);
    const run = runs.get(attacker);
    if (address === attacker) {
      if (!run) console.log('open', attacker);
      runs.set(attacker, { length: 0 });
    } else if (run) {
      run.since ??= process.hrtime.bigint();
      if (++run.length === 25) console.log('dropped', attacker, String(run.since));
    }
  });`;

/**
 * Times a host's kernel by the packets that it lets through. Asking nft would cost more than what is measured, and
 * would show that an address is in a set, but not that it is dropped.
 */
export class Probe {
  private constructor(
    private readonly host: Namespace,
    private readonly client: Client,
  ) {}

  /** Probes the network's server. */
  static async create(network: Network): Promise<Probe> {
    const client = await network.addClient();
    await client.namespace.configure([`route add local ${ATTACKERS} dev lo`]);
    await network.server.configure([`route add ${ATTACKERS} via ${client.addresses[4]}`]);
    return new Probe(network.server, client);
  }

  /** Waits until packets of `attacker` arrive, calls `act`, and returns the ms from then until they are dropped. */
  async timeUntilDropped(attacker: string, act: () => void): Promise<number> {
    const programs: [Program, Program] = [
      this.host.run(process.execPath, ['-e', RECEIVER, PORT]),
      this.client.namespace.run(process.execPath, [
        '-e',
        SENDER,
        SERVER_ADDRESSES[4],
        PORT,
        attacker,
        this.client.addresses[4],
      ]),
    ];
    const [receiver] = programs;
    try {
      await receiver.printed('stdout', /^open /m);
      // This clock is the same in every process.
      const began = process.hrtime.bigint();
      act();
      const ms = Number(BigInt(await receiver.printed('stdout', /^dropped \S+ (\d+)\n/m)) - began) / 1e6;
      if (ms < 0) throw new Error(`${attacker} was dropped before anything was done about it.`);
      return ms;
    } finally {
      await Promise.all(programs.map((program) => program.stop()));
    }
  }
}
