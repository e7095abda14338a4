import { parsePrefix } from '@irdb/addresses';
import { scratchDirectory } from '@irdb/harness/fixtures';
import { createLog } from '../src/platform/logging/log.js';
import { readSettings } from '../src/platform/settings/settings.js';
import { GeoIpRefresher } from '../src/state/geoip/geoip-refresher.js';
import { GeoIp } from '../src/state/geoip/geoip.js';
import { TestClock } from './test-api.js';

/** The GeoIP part of one process, which needs no database. */
export async function startGeoIp(environment: Record<string, string> = {}) {
  const settings = readSettings({ DATA_DIR: scratchDirectory(), ...environment });
  const clock = new TestClock();
  const logs: string[] = [];
  const geoIp = new GeoIp(settings, clock, createLog('debug', { write: (line) => logs.push(line) }));
  await geoIp.onModuleInit();
  const refresher = new GeoIpRefresher(settings, geoIp, clock);
  return {
    geoIp,
    refresher,
    clock,
    logs,
    dataDir: settings.DATA_DIR,
    locate: (text: string) => geoIp.locate(parsePrefix(text)!),
    refresh: () => refresher.refresh(new AbortController().signal),
  };
}
