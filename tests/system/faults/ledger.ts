interface Report {
  readonly ip: string;
  readonly category: string;
  readonly count: number;
  readonly metadata: { readonly request: number };
}

export interface Request {
  readonly id: number;
  readonly reports: readonly Report[];
  /** Without one, it is sent only once. */
  readonly key: string | undefined;
  acknowledged?: { readonly at: number; readonly by: string; readonly reportId: number | undefined };
}

const CATEGORIES = ['brute_force', 'spam', 'malware'];
const BUSY_ADDRESSES = 8;

/** Every request that was ever sent to one database, and what became of it. */
export class Ledger {
  readonly requests: Request[] = [];
  private reports = 0;

  /** A third of the reports go to a few busy addresses, where a lost update would show. Each other has its own. */
  open(size: number, isKeyed: boolean): Request {
    const id = this.requests.length;
    const reports = Array.from({ length: size }, (): Report => {
      const serial = this.reports++;
      const host = serial % 3 === 0 ? serial % BUSY_ADDRESSES : BUSY_ADDRESSES + serial;
      return {
        ip: `198.${18 + (host >> 16)}.${(host >> 8) & 255}.${host & 255}`,
        category: CATEGORIES[id % CATEGORIES.length] as string,
        count: 1 + (serial % 5),
        metadata: { request: id },
      };
    });
    const request = { id, reports, key: isKeyed ? `request-${id}` : undefined };
    this.requests.push(request);
    return request;
  }
}
