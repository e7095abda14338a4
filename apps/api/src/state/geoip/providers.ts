import { join } from 'node:path';
import type { Settings } from '../../platform/settings/settings.js';
import { COUNTRY, OWNER, type Question } from './records.js';

/** One file that a provider publishes. */
export interface Edition {
  /** Also the name of its file under `DATA_DIR/geoip`. */
  readonly name: string;
  readonly questions: readonly Question<unknown>[];
  /** Where it is below the provider's base URL. Each later path is tried if the one before is not found. */
  paths(settings: Settings, now: number): string[];
}

export interface Provider {
  readonly baseUrl: string;
  readonly credentials: readonly (keyof Settings)[];
  readonly packing: 'none' | 'gz' | 'tar.gz';
  readonly editions: readonly Edition[];
  login?(settings: Settings): { username: string; password: string };
}

export const PROVIDERS: Readonly<Record<Settings['GEOIP_PROVIDER'], Provider>> = {
  maxmind: {
    baseUrl: 'https://download.maxmind.com',
    credentials: ['MAXMIND_ACCOUNT_ID', 'MAXMIND_LICENSE_KEY'],
    packing: 'tar.gz',
    editions: [geoLite('GeoLite2-Country', COUNTRY), geoLite('GeoLite2-ASN', OWNER)],
    login: ({ MAXMIND_ACCOUNT_ID: username = '', MAXMIND_LICENSE_KEY: password = '' }) => ({
      username,
      password,
    }),
  },
  ipinfo: {
    baseUrl: 'https://ipinfo.io',
    credentials: ['IPINFO_TOKEN'],
    packing: 'none',
    editions: [
      {
        name: 'ipinfo_lite',
        questions: [COUNTRY, OWNER],
        paths: ({ IPINFO_TOKEN = '' }) => [
          `/data/ipinfo_lite.mmdb?token=${encodeURIComponent(IPINFO_TOKEN)}`,
        ],
      },
    ],
  },
  dbip: {
    baseUrl: 'https://download.db-ip.com',
    credentials: [],
    packing: 'gz',
    editions: [dbIpLite('dbip-country-lite', COUNTRY), dbIpLite('dbip-asn-lite', OWNER)],
  },
};

export function downloadedPath(settings: Settings, edition: Edition): string {
  return join(settings.DATA_DIR, 'geoip', `${edition.name}.mmdb`);
}

function geoLite(name: string, question: Question<unknown>): Edition {
  return { name, questions: [question], paths: () => [`/geoip/databases/${name}/download?suffix=tar.gz`] };
}

/** Published monthly, some time on the first day. Until then, last month's is the newest. */
function dbIpLite(name: string, question: Question<unknown>): Edition {
  return {
    name,
    questions: [question],
    paths: (_settings, now) =>
      [new Date(now), new Date(new Date(now).setUTCDate(0))].map(
        (day) => `/free/${name}-${day.toISOString().slice(0, 7)}.mmdb.gz`,
      ),
  };
}
