import { Part } from './part.js';

/** Runs `tsc --watch` beside the servers. A type error is shown when it is found, and holds nothing up. */
export class TypeChecks {
  private readonly parts = new Map<string, Part>();

  /** Checks this workspace from now on. */
  include(workspace: string): void {
    const part = this.parts.get(workspace) ?? checkerOf(workspace);
    this.parts.set(workspace, part);
    part.start();
  }

  async stop(): Promise<void> {
    await Promise.all([...this.parts.values()].map((part) => part.stop()));
  }
}

function checkerOf(workspace: string): Part {
  // The apps are checked against the packages' declarations, so those are kept up to date, and come first.
  const isPackage = workspace.startsWith('packages/');
  const output = isPackage ? ['--emitDeclarationOnly'] : ['--noEmit', '--incremental'];
  let hadErrors = false;
  return new Part({
    label: 'types',
    args: ['node_modules/typescript/bin/tsc', '-p', workspace, '--watch', '--preserveWatchOutput', ...output],
    isBackground: !isPackage,
    reword: (line) => {
      if (/Starting (incremental )?compilation/.test(line)) return undefined;
      const count = /Found (\d+) errors?\. Watching/.exec(line)?.[1];
      if (count === undefined) return line;
      const isFixed = hadErrors && count === '0';
      hadErrors = count !== '0';
      return isFixed ? `No errors are left in ${workspace}.` : undefined;
    },
  });
}
