import { parseAddress } from '@irdb/addresses';
import { Injectable } from '@nestjs/common';
import { notAHost } from '../../access/hosts/host.service.js';
import { ListHistory } from '../../delivery/blocklist/list-history.js';
import { Database } from '../../platform/database/database.js';
import type { HostMode } from '../../platform/generated/prisma/enums.js';
import type { ConsumerCaller } from '../../platform/identity/caller.js';
import { Clock } from '../../platform/time/clock.js';
import { ProtectedAddresses } from '../../state/protected-addresses/protected-addresses.js';
import { READ_STATUS, WRITE_STATUS } from './fleet-sql.js';
import type { Heartbeat, HeartbeatReply } from './heartbeat.schemas.js';
import { HostAllowlist } from './host-allowlist.js';
import { HEARTBEAT_SECONDS, nextStatus, type Status } from './host-status.js';

interface HostRow {
  readonly id: number;
  readonly name: string;
  readonly mode: HostMode;
  readonly status: Status | null;
  /** Changes whenever the status is written. */
  readonly version: string | null;
}

/**
 * Takes heartbeats, with one read and one write of the host's own rows. They are bookkeeping, and stay off the write
 * lock and the change feed. No process keeps anything of them, so each may go to another replica.
 */
@Injectable()
export class Heartbeats {
  constructor(
    private readonly database: Database,
    private readonly history: ListHistory,
    private readonly allowlist: HostAllowlist,
    private readonly protectedAddresses: ProtectedAddresses,
    private readonly clock: Clock,
  ) {}

  async take(
    { consumerId, policyId }: ConsumerCaller,
    heartbeat: Heartbeat,
    sourceIp: string | null,
  ): Promise<HeartbeatReply> {
    const lagMs = heartbeat.etag ? await this.history.lagOf(policyId, heartbeat.etag) : Infinity;
    const host = await this.database.withConnection(async (connection) => {
      const read = { name: 'read host status', text: READ_STATUS, values: [consumerId] };
      const [row] = (await connection.query<HostRow>(read)).rows;
      if (!row) return undefined;
      const now = this.clock.now();
      const { status, added } = nextStatus(row.status, heartbeat, { mode: row.mode, lagMs, now });
      const values = [
        ...[
          row.id,
          row.version,
          status.seenAt,
          status.behindSince,
          sourceIp,
          JSON.stringify(status.heartbeat),
        ],
        ...[added.detections, added.dropped, added.observed],
      ];
      await connection.query({ name: 'write host status', text: WRITE_STATUS, values });
      return row;
    });
    if (!host) throw notAHost();
    const source = parseAddress(sourceIp ?? '');
    if (source) this.protectedAddresses.seeHost(host, source);
    return {
      mode: host.mode,
      heartbeat_seconds: HEARTBEAT_SECONDS,
      allowlist_etag: this.allowlist.under(policyId).etag,
    };
  }
}
