export const ACTOR_KINDS = ['user', 'admin-token', 'compat-credential', 'system'] as const;

/** Who made a change, and from where. */
export interface Actor {
  readonly kind: (typeof ACTOR_KINDS)[number];
  readonly id: number | null;
  /** Kept with the audit row, which outlives the user or token. */
  readonly name: string;
  readonly sourceIp: string | null;
}

export const SYSTEM: Actor = { kind: 'system', id: null, name: 'IRDB', sourceIp: null };
