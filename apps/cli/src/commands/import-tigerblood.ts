import type { Command } from 'commander';
import { connectAsAdmin, LONG_TIMEOUT_SECONDS } from '../connection/connect.js';
import { applyPlan, concludeImport } from '../importers/apply-plan.js';
import { printing, type Result } from '../terminal/output.js';

export function addTigerbloodImport(imports: Command): void {
  imports
    .command('tigerblood')
    .description("bring over Tigerblood's credentials, violations and exceptions")
    .option('-c, --config <file>', 'YAML, JSON, TOML, HCL or properties; TIGERBLOOD_* variables win over it')
    .action(printing(importTigerblood));
}

async function importTigerblood({ config }: { readonly config?: string }): Promise<Result> {
  // Loaded here, so that no other command waits for the parsers.
  const { planTigerblood } = await import('../importers/tigerblood/plan-tigerblood.js');
  const plan = await planTigerblood(config, process.env);
  return concludeImport(await applyPlan(await connectAsAdmin(LONG_TIMEOUT_SECONDS), plan));
}
