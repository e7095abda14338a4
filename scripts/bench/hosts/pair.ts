import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Namespace } from '@irdb/harness/namespace';
import { Network } from '@irdb/harness/network';
import { Program } from '@irdb/harness/program';
import { report, type Target } from '@irdb/harness/requests';
import { patiently } from '../patience.js';
import { Agent } from './agent.js';
import { createCode } from './host-code.js';
import { Probe } from './probe.js';

/** The built-in detector flags an address at its fifth guess. */
const HARMLESS_GUESSES = 4;
/** Pauses grow by an odd step, so that the trials meet every phase of whatever polls. */
const [PAUSE_MS, PAUSE_STEP_MS] = [300, 37];

export interface Trial {
  readonly ms: number;
  readonly bytes: number;
}

/** Two joined hosts: one is attacked, and the other is then to drop the attacker. */
export class Pair {
  private attackers = 0;

  private constructor(
    private readonly irdb: Target,
    readonly attacked: Agent,
    readonly warned: Agent,
    private readonly probe: Probe,
  ) {}

  /** Lends a pair, or undefined if this machine can't have one. Nothing is left of its namespaces afterwards. */
  static async during<T>(
    irdb: Target,
    directory: string,
    use: (pair: Pair | undefined) => Promise<T>,
  ): Promise<T> {
    const tools = new Program('sh', ['-c', 'command -v nft && command -v ip && command -v apt-get']);
    if ((await tools.exited) !== 0 || process.getuid?.() !== 0) return use(undefined);

    const [namespace, network] = [await Namespace.create(), await Network.create()];
    try {
      const code = await createCode(irdb, 2);
      const attacked = await Agent.join(namespace, join(directory, 'attacked'), irdb.url, code);
      const warned = await Agent.join(network.server, join(directory, 'warned'), irdb.url, code);
      return await use(new Pair(irdb, attacked, warned, await Probe.create(network)));
    } finally {
      await Promise.all([namespace.remove(), network.remove()]);
    }
  }

  /** Starts both agents, and returns the ms from the start of one until its kernel drops a listed address. */
  async start(): Promise<number> {
    const listed = this.nextAttacker();
    await report(this.irdb, listed);
    const ms = await this.timeUntilDropped(listed, () => this.warned.start());
    await this.warned.untilWell();
    this.attacked.start();
    await this.attacked.untilWell();
    return ms;
  }

  /** From the deciding line in one host's log until the other drops the attacker. */
  async trial(): Promise<Trial> {
    const attacker = this.nextAttacker();
    for (let guess = 0; guess < HARMLESS_GUESSES; guess++) this.attacked.logGuess(attacker);
    const before = this.warned.deltaBytes;
    const ms = await this.timeUntilDropped(attacker, () => this.attacked.logGuess(attacker));
    // By the end of the pause, the reply has been followed by the next request.
    await sleep(PAUSE_MS + ((this.attackers * PAUSE_STEP_MS) % PAUSE_MS));
    const bytes = this.warned.deltaBytes - before;
    if (bytes === 0) throw new Error(`The change did not come by a delta pull:\n${this.warned.messages}`);
    return { ms, bytes };
  }

  private timeUntilDropped(attacker: string, act: () => void): Promise<number> {
    return patiently(
      this.probe.timeUntilDropped(attacker, act),
      () =>
        `${attacker} is not dropped. The agents said:\n${this.attacked.messages}\n${this.warned.messages}`,
    );
  }

  private nextAttacker(): string {
    return `198.19.${++this.attackers >> 8}.${this.attackers & 255}`;
  }
}
