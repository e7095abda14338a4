import { hash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { Injectable } from '@nestjs/common';

const AGENT = new URL('../../../../agent/dist/irdb-agent.cjs', import.meta.url);
const SCRIPT = new URL('../../../../agent/install.sh', import.meta.url);

export interface Release {
  readonly agent: Buffer;
  /** The agent's SHA-256, in hex. */
  readonly checksum: string;
  readonly script: string;
}

/** What a host downloads. It is read once and together, so that the parts fit even if the files are replaced. */
@Injectable()
export class AgentFiles {
  private release: Promise<Release> | undefined;

  read(): Promise<Release> {
    return (this.release ??= readRelease().catch((error: unknown) => {
      this.release = undefined;
      throw error;
    }));
  }
}

async function readRelease(): Promise<Release> {
  const [agent, template] = await Promise.all([readFile(AGENT), readFile(SCRIPT, 'utf8')]);
  const checksum = hash('sha256', agent);
  return { agent, checksum, script: template.replace('@AGENT_SHA256@', checksum) };
}
