import { hash } from 'node:crypto';
import type { Prefix } from '@irdb/addresses';
import { Injectable } from '@nestjs/common';
import { Database, type Db } from '../../platform/database/database.js';
import { ApiError, forbidden, found } from '../../platform/http/api-error.js';
import { SYSTEM } from '../../platform/identity/actor.js';
import { allows, type Role } from '../../platform/identity/role.js';
import { ProtectedAddresses } from '../../state/protected-addresses/protected-addresses.js';
import type { Transaction } from '../../state/writer/transaction.js';
import { Writer } from '../../state/writer/writer.js';
import { verifyPassword } from '../authentication/password.js';
import { isLastAdmin } from '../users/last-admin.js';
import { presentUser, type User } from '../users/user.schemas.js';
import { addUser, changeUser, isUsernameTaken } from '../users/user.service.js';
import type { LocalSignIn, OidcSignIn } from './sign-in.schemas.js';

/** Where a sign-in comes from. */
export interface Origin {
  /** For the audit log. It is the console's own address if the console names none. */
  readonly sourceIp: string | null;
  /** Only what the console says of its user. */
  readonly userAddress: Prefix | undefined;
}

@Injectable()
export class SignInService {
  constructor(
    private readonly database: Database,
    private readonly writer: Writer,
    private readonly protectedAddresses: ProtectedAddresses,
  ) {}

  /** An unknown name, a wrong password and a disabled user cost the same work and get the same answer. */
  async local({ username, password }: LocalSignIn, origin: Origin): Promise<User> {
    const { sourceIp } = origin;
    const user = await this.database.prisma.user.findUnique({ where: { username, disabled: false } });
    const isCorrect = await verifyPassword(password, user?.passwordHash, { sourceIp });
    if (!user || !isCorrect) throw invalidCredentials();

    return this.writer.transact({ ...SYSTEM, sourceIp }, async (tx) => {
      // Verifying takes long and holds no lock, so an admin may have acted meanwhile.
      const unchanged = { id: user.id, passwordHash: user.passwordHash, disabled: false };
      if (!(await tx.db.user.count({ where: unchanged }))) throw invalidCredentials();
      return this.record(tx, user.id, origin);
    });
  }

  /**
   * Only issuer and subject identify a user. At many providers anyone can choose a name or an email address,
   * and matching by those would hand over another's account.
   */
  async oidc(claims: OidcSignIn, origin: Origin): Promise<User> {
    const { sourceIp } = origin;
    const { issuer: oidcIssuer, subject: oidcSubject, role } = claims;
    const signedIn = await this.writer.transact({ ...SYSTEM, sourceIp }, async (tx) => {
      const row = await tx.db.user.findUnique({
        where: { oidcIssuer_oidcSubject: { oidcIssuer, oidcSubject } },
      });
      const known = row && presentUser(row);
      if (known?.disabled) return undefined;
      if (role === null) {
        if (known && !(await isLastAdmin(tx.db, known))) await changeUser(tx, known, { disabled: true });
        return undefined;
      }
      const { id } = known ? await followProvider(tx, known, claims, role) : await enrol(tx, claims, role);
      return this.record(tx, id, origin);
    });
    // Thrown out here, so that the refusal doesn't roll back the disabling.
    if (!signedIn) throw forbidden();
    return signedIn;
  }

  async enabledUser(id: number): Promise<User> {
    return presentUser(found(await this.database.prisma.user.findUnique({ where: { id, disabled: false } })));
  }

  private async record(tx: Transaction, id: number, { sourceIp, userAddress }: Origin): Promise<User> {
    const user = presentUser(
      await tx.db.user.update({ where: { id }, data: { lastSignInAt: new Date(tx.now) } }),
    );
    await tx.audit({ action: 'user.signed_in', id }, { kind: 'user', id, name: user.username, sourceIp });
    if (userAddress && allows(user.role, 'operator'))
      await this.protectedAddresses.noteOperator(tx, id, userAddress);
    return user;
  }
}

function invalidCredentials(): ApiError {
  return new ApiError(403, { error: 'invalid_credentials' });
}

async function enrol(tx: Transaction, claims: OidcSignIn, role: Role): Promise<User> {
  return addUser(tx, {
    username: await freeUsername(tx.db, claims),
    displayName: claims.display_name,
    email: claims.email,
    role,
    oidcIssuer: claims.issuer,
    oidcSubject: claims.subject,
  });
}

/** Takes over what has changed at the provider. A claim that is left out changes nothing. */
async function followProvider(tx: Transaction, user: User, claims: OidcSignIn, role: Role): Promise<User> {
  const { display_name: displayName = user.display_name, email = user.email } = claims;
  const isCurrent = role === user.role && displayName === user.display_name && email === user.email;
  return isCurrent ? user : changeUser(tx, user, { role, displayName, email });
}

/** The wanted name or, if that is taken, the name with a suffix that follows from the identity. */
async function freeUsername(db: Db, { issuer, subject, username }: OidcSignIn): Promise<string> {
  let candidate = username;
  for (let attempt = 0; await isUsernameTaken(db, candidate); attempt++) {
    candidate = `${username}-${hash('sha256', JSON.stringify([issuer, subject, attempt])).slice(0, 6)}`;
  }
  return candidate;
}
