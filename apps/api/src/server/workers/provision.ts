import { Inject, Injectable } from '@nestjs/common';
import { hashPassword, verifyPassword } from '../../access/authentication/password.js';
import { presentConsumer, WITH_POLICY } from '../../access/consumers/consumer.schemas.js';
import { presentReporter } from '../../access/reporters/reporter.schemas.js';
import { presentToken } from '../../access/tokens/token.schemas.js';
import { presentUser } from '../../access/users/user.schemas.js';
import { addUser, changeUser } from '../../access/users/user.service.js';
import { Database } from '../../platform/database/database.js';
import type { Prisma } from '../../platform/generated/prisma/client.js';
import { SYSTEM } from '../../platform/identity/actor.js';
import { generateToken, randomSecret, storedToken } from '../../platform/identity/token.js';
import { Loop } from '../../platform/lifecycle/loop.js';
import type { Worker } from '../../platform/lifecycle/worker.js';
import { Log } from '../../platform/logging/log.js';
import type { Surroundings } from '../../platform/platform.module.js';
import { SETTINGS, type Settings } from '../../platform/settings/settings.js';
import { StartupError } from '../../platform/settings/startup-error.js';
import { ProtectedAddresses } from '../../state/protected-addresses/protected-addresses.js';
import { ProtectedProxies } from '../../state/protected-addresses/protected-proxies.js';
import type { Transaction } from '../../state/writer/transaction.js';
import { Writer } from '../../state/writer/writer.js';

/** A token whose text is kept outside the database: in a setting, or in the data directory. */
export interface SuppliedToken {
  readonly kind: 'admin' | 'service';
  readonly token: string;
  readonly description: string;
  readonly setting?: string;
  /** If given, a token that is revoked or expired is replaced. The new one is stored here before it is valid. */
  readonly keepReplacement?: (token: string) => Promise<void>;
}

/** What a first start generated. It can't be read back, so it must be shown now. */
export interface FirstCredentials {
  readonly username: string;
  /** These two are undefined where a setting supplied them. */
  readonly password: string | undefined;
  readonly adminToken: string | undefined;
  readonly reporterToken: string;
  readonly consumerToken: string;
}

/** What the program that starts the API has to say about credentials. */
export interface Provisioning {
  readonly localTokens: readonly SuppliedToken[];
  /** Gets them as soon as they are committed, so that they can be shown even if the rest of the start fails. */
  readonly onFirstCredentials: (first: FirstCredentials) => void;
}

export const PROVISIONING = Symbol('Provisioning');

const UPKEEP_MS = 1000;

/**
 * Makes the database agree with the settings, and generates the credentials that they lack on a first start. From then
 * on it keeps the protected addresses level with what this process knows: its proxies, and where it has seen hosts.
 */
@Injectable()
export class Provisioner implements Worker {
  private readonly upkeep = new Loop({
    restMs: UPKEEP_MS,
    failedRestMs: 10 * UPKEEP_MS,
    round: async () => {
      await this.proxies.reclaim();
      await this.addresses.storeSightings();
    },
    onError: (error) => this.log.warn({ err: error }, 'cannot store protected addresses; will try again'),
  });

  constructor(
    private readonly writer: Writer,
    private readonly database: Database,
    @Inject(PROVISIONING) private readonly given: Provisioning,
    @Inject(SETTINGS) private readonly settings: Settings,
    private readonly log: Log,
    private readonly addresses: ProtectedAddresses,
    private readonly proxies: ProtectedProxies,
  ) {}

  async start(): Promise<void> {
    const { writer, settings, database, log, given } = this;
    const first = await provision(writer, { settings, database, log }, given.localTokens);
    if (first) given.onFirstCredentials(first);
    await this.proxies.followSetting();
    this.upkeep.start();
  }

  drain(): Promise<void> {
    return this.upkeep.stop();
  }
}

async function provision(
  writer: Writer,
  { settings, database, log }: Omit<Surroundings, 'clock'>,
  localTokens: readonly SuppliedToken[],
): Promise<FirstCredentials | undefined> {
  const { LOCAL_ADMIN_USERNAME: username, LOCAL_ADMIN_PASSWORD: given } = settings;
  const password = given ?? randomSecret();
  const admin = await database.prisma.user.findUnique({ where: { username } });
  // The last admin can't be removed, so only a new database has no user.
  const needsPassword = given
    ? !admin || !(await verifyPassword(given, admin.passwordHash))
    : (await database.prisma.user.count()) === 0;
  const passwordHash = needsPassword ? await hashPassword(password) : undefined;

  const fromSettings = (
    [
      ['BOOTSTRAP_ADMIN_TOKEN', 'admin'],
      ['UI_SERVICE_TOKEN', 'service'],
    ] as const
  ).flatMap<SuppliedToken>(([setting, kind]) => {
    const token = settings[setting];
    return token ? { kind, token, setting, description: setting } : [];
  });

  return writer.transact(SYSTEM, async (tx) => {
    const { count } = await tx.db.ipv6Prefix.createMany({
      data: { length: settings.IPV6_PREFIX },
      skipDuplicates: true,
    });
    if (count > 0) tx.touch('rules');

    const isFirst = (await tx.db.user.count()) === 0;
    for (const supplied of [...fromSettings, ...localTokens]) {
      if (await adopt(tx, supplied)) continue;
      if (supplied.keepReplacement) {
        const token = generateToken(supplied.kind);
        await supplied.keepReplacement(token);
        await adopt(tx, { ...supplied, token });
      }
      const outcome = supplied.keepReplacement ? 'it has been replaced' : 'replace it';
      log.warn({ token: supplied.description }, `this token is revoked or expired; ${outcome}`);
    }
    if (passwordHash && (isFirst || given)) await setLocalAdmin(tx, username, passwordHash);
    if (!isFirst) return undefined;

    const adminToken = settings.BOOTSTRAP_ADMIN_TOKEN
      ? undefined
      : await issue(tx, { kind: 'admin', role: 'admin', description: 'Generated at the first start' });
    return { username, password: given ? undefined : password, adminToken, ...(await createQuickstart(tx)) };
  });
}

/** Registers a token if it is new, in place of the one that its setting held before. False if it is dead. */
async function adopt(
  tx: Transaction,
  { kind, token, description, setting }: SuppliedToken,
): Promise<boolean> {
  const known = await tx.db.token.findUnique({ where: { hash: storedToken(token).hash } });
  if (known) return known.revokedAt === null && tx.now < (known.expiresAt?.getTime() ?? Infinity);

  for (const before of setting ? await tx.db.token.findMany({ where: { setting, revokedAt: null } }) : []) {
    const after = await tx.db.token.update({
      where: { id: before.id },
      data: { revokedAt: new Date(tx.now) },
    });
    await tx.audit({
      action: 'token.revoked',
      id: before.id,
      before: presentToken(before),
      after: presentToken(after),
    });
  }
  await issue(tx, { kind, description, setting, role: kind === 'admin' ? 'admin' : null }, token);
  return true;
}

async function issue(
  tx: Transaction,
  fields: Omit<Prisma.TokenUncheckedCreateInput, 'hash' | 'hint'>,
  token = generateToken(fields.kind),
): Promise<string> {
  const row = await tx.db.token.create({
    data: { ...fields, ...storedToken(token), createdAt: new Date(tx.now) },
  });
  tx.touch('credentials');
  await tx.audit({ action: 'token.created', id: row.id, after: presentToken(row) });
  return token;
}

async function setLocalAdmin(tx: Transaction, username: string, passwordHash: string): Promise<void> {
  const before = await tx.db.user.findUnique({ where: { username } });
  if (before?.oidcIssuer) {
    throw new StartupError(
      `"${username}" is a user of the OIDC provider. Choose another LOCAL_ADMIN_USERNAME.`,
    );
  }
  if (before) await changeUser(tx, presentUser(before), { passwordHash });
  else await addUser(tx, { username, passwordHash, role: 'admin' });
}

/** A reporter and a consumer to try IRDB with. */
async function createQuickstart(
  tx: Transaction,
): Promise<Pick<FirstCredentials, 'reporterToken' | 'consumerToken'>> {
  const data = { name: 'quickstart', description: 'Made at the first start', createdAt: new Date(tx.now) };
  const reporter = await tx.db.reporter.create({ data });
  await tx.audit({ action: 'reporter.created', id: reporter.id, after: presentReporter(reporter, tx.now) });
  const consumer = await tx.db.consumer.create({
    data: { ...data, policy: { connect: { name: 'moderate' } } },
    ...WITH_POLICY,
  });
  await tx.audit({
    action: 'consumer.created',
    id: consumer.id,
    after: presentConsumer(consumer, null, tx.now),
  });
  return {
    reporterToken: await issue(tx, { kind: 'reporter', reporterId: reporter.id }),
    consumerToken: await issue(tx, { kind: 'consumer', consumerId: consumer.id }),
  };
}
