import { chmod, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePort } from '@irdb/harness/free-port';
import { Program } from '@irdb/harness/program';
import { pull } from '@irdb/harness/requests';
import type { Contender, Server } from './contenders.js';
import { LIST_PATH, type Workload } from './workloads.js';
import { runWrk } from './wrk.js';

/** Gets the same requests as IRDB, and before a pull takes over its list, so that both send the same bytes. */
export interface Baseline extends Server {
  stop(): Promise<unknown>;
}

export async function startBareServer(irdb: Contender, directory: string): Promise<Baseline> {
  const program = Program.script('bench/bare-server.ts');
  const url = await program.printed('stdout', /^(\S+)\n/);
  const mirrored = (kind: 'unchanged' | 'pulls') => async (): Promise<Workload> => {
    const { body, etag } = await pull(irdb);
    await (await fetch(url, { method: 'PUT', headers: { etag }, body })).arrayBuffer();
    return irdb.workloads[kind]();
  };
  const { reports, checks } = irdb.workloads;
  return {
    name: 'bare',
    workloads: { reports, checks, unchanged: mirrored('unchanged'), pulls: mirrored('pulls') },
    drive: (load) => runWrk(url, load, directory),
    stop: () => program.stop(),
  };
}

/** Serves the list as a static file. */
export async function startNginx(irdb: Contender): Promise<Baseline> {
  const folder = await mkdtemp(join(tmpdir(), 'irdb-nginx-'));
  // Under root, its worker is another user.
  await chmod(folder, 0o755);
  const port = await freePort();
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (kind) => `${kind}_temp_path tmp;`,
  );
  await writeFile(
    join(folder, 'nginx.conf'),
    `daemon off; pid nginx.pid; error_log stderr notice; events {}
     http {
       ${temporary.join(' ')} access_log off; sendfile on; keepalive_requests 1000000000;
       server { listen 127.0.0.1:${port}; location = ${LIST_PATH} { alias list.txt; } }
     }`,
  );
  const program = new Program('nginx', ['-e', 'stderr', '-p', folder, '-c', 'nginx.conf']);
  await program.printed('stderr', /start worker process/);
  const pulls = async (): Promise<Workload> => {
    await writeFile(join(folder, 'list.txt'), (await pull(irdb)).body);
    return irdb.workloads.pulls();
  };
  return {
    name: 'nginx',
    workloads: { pulls },
    drive: (load) => runWrk(`http://127.0.0.1:${port}`, load, folder),
    stop: () => program.stop().then(() => rm(folder, { recursive: true })),
  };
}
