/** What another server's configuration asks for, in IRDB's terms. */
export interface Plan {
  /** Begins the names of the reporters. */
  readonly source: 'iprepd' | 'tigerblood';
  /** Of two with one Hawk id or one API key, the first counts. */
  readonly credentials: readonly PlannedCredential[];
  /** Of two with one name, the first counts. */
  readonly violations: readonly PlannedViolation[];
  readonly recovery?: { readonly points: number; readonly intervalSeconds: number } | undefined;
  /** Paths that can be opened as they are. */
  readonly exceptionFiles: readonly string[];
  readonly aws: boolean;
  readonly notTaken: readonly NotTaken[];
}

export interface PlannedCredential {
  readonly scheme: 'api_key' | 'hawk';
  readonly name: string;
  readonly secret: string;
  readonly readOnly: boolean;
}

export interface PlannedViolation {
  readonly name: string;
  readonly penalty: number;
  readonly decreaseLimit: number;
}

export interface NotTaken {
  readonly setting: string;
  /** Says what to do instead. It never holds a value that could be secret. */
  readonly reason: string;
  /** Whether a client is locked out or an exception is missing without it. The command then fails. */
  readonly isBlocking?: boolean;
}

/** One line of an import's account. */
export interface Step {
  readonly outcome: 'created' | 'updated' | 'kept' | 'not taken';
  readonly what: string;
  readonly detail: string;
  readonly blocking?: boolean;
}

/** The step for something that had to come over, and did not. */
export function blocked(what: string, detail: string): Step {
  return { outcome: 'not taken', what, detail, blocking: true };
}
