import { hash, randomBytes } from 'node:crypto';

export const TOKEN_PREFIXES = {
  reporter: 'irdb_rep_',
  consumer: 'irdb_con_',
  admin: 'irdb_adm_',
  service: 'irdb_svc_',
} as const;

export type TokenKind = keyof typeof TOKEN_PREFIXES;

const BASE32 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';

/** 160 random bits as 32 characters. */
export function randomSecret(): string {
  return Array.from(randomBytes(32), (byte) => BASE32.charAt(byte % 32)).join('');
}

export function generateToken(kind: TokenKind): string {
  return TOKEN_PREFIXES[kind] + randomSecret();
}

export function tokenPattern(kind: TokenKind): RegExp {
  return new RegExp(`^${TOKEN_PREFIXES[kind]}[A-Z2-7]{32}$`);
}

export function hashToken(token: string): string {
  return hash('sha256', token);
}

/** All that the database keeps of a token. */
export function storedToken(token: string): { hash: string; hint: string } {
  return { hash: hashToken(token), hint: token.slice(-4) };
}
