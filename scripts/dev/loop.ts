/** What happens after an edit. */
import { compile } from './compile.js';
import { say, type Part } from './part.js';
import type { TypeChecks } from './type-checks.js';

/** Edits that can't be applied while the database runs, by the start of their path, and what to do instead. */
const ADVICE: Readonly<Record<string, string>> = {
  'prisma/schema.prisma': 'Stop this, run `npm run migration -- NAME`, and start `npm run dev` again.',
  'prisma/migrations/': 'Start `npm run dev` again to apply it.',
  'proto/': 'Start `npm run dev` again to apply it.',
  'packages/postgres/src/': 'Start `npm run dev` again to apply it.',
};

/** The sources that are compiled here. Next compiles the console's own, and watches the packages' output. */
const COMPILED = /^(apps\/api|apps\/scheduler|packages\/[^/]+)\/src\/.*(?<!\.d)\.ts$/;

/** The API does not use this package, and a restart would fail the page that Next reloads for it. */
const CONSOLE_ONLY = 'packages/client';

export const WATCHED = [
  'apps/api/src',
  'apps/scheduler/src',
  'apps/ui/src',
  'apps/ui/next.config.ts',
  'packages/*/src',
  'prisma',
  'proto',
];

export interface Parts {
  readonly api: Part;
  readonly console: Part;
  readonly typeChecks: TypeChecks;
}

export async function applyEdits(files: readonly string[], parts: Parts): Promise<void> {
  const byWorkspace = new Map<string, string[]>();
  for (const file of files) {
    const advice = Object.entries(ADVICE).find(([start]) => file.startsWith(start))?.[1];
    const workspace = COMPILED.exec(file)?.[1];
    if (advice) say('dev', `${file} has changed. ${advice}`);
    else if (workspace) byWorkspace.set(workspace, [...(byWorkspace.get(workspace) ?? []), file]);
  }

  const compiled = [...byWorkspace].map(([workspace, sources]) => {
    parts.typeChecks.include(workspace);
    return compile(`${workspace}/tsconfig.json`, sources);
  });
  if (compiled.includes(false)) return;

  if ([...byWorkspace.keys()].some((workspace) => workspace !== CONSOLE_ONLY)) {
    say('api', 'Restarting…');
    await parts.api.stop();
  }
  // This also brings back a server that has crashed.
  parts.api.start();
  parts.console.start();
}
