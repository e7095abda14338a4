import { Module } from '@nestjs/common';
import { GeoIpFollower } from './geoip/geoip-follower.js';
import { GeoIpRefresher } from './geoip/geoip-refresher.js';
import { GeoIp } from './geoip/geoip.js';
import { ProtectedAddresses } from './protected-addresses/protected-addresses.js';
import { ProtectedProxies } from './protected-addresses/protected-proxies.js';
import { Follower } from './read-model/follower.js';
import { MemoryIndex } from './read-model/memory-index.js';
import { Writer } from './writer/writer.js';

/**
 * What is known now, and how it changes.
 *
 * Every change to what a list or a caller depends on is a commit under one write lock, and adds a row to the
 * *change feed*. The *writer* makes such commits for everything but reports. The *index* is the read model: this
 * process's copy, in memory, of the credentials, the *definitions* (categories, policies, the script and the rate of
 * recovery), the allowlist, the feeds and every subject. The *follower* keeps it level with the change feed.
 *
 * *Protected addresses* are the installation's own, which only a manual block can list. What every list leaves out is
 * *spared*: the allowlist, and the protected addresses that are not blocked.
 *
 * While the database is down, writes fail and the index stays as it is. Until its first load, reading it gives 503.
 */
@Module({
  providers: [
    GeoIpFollower,
    GeoIpRefresher,
    GeoIp,
    Follower,
    MemoryIndex,
    Writer,
    ProtectedAddresses,
    ProtectedProxies,
  ],
  exports: [GeoIpRefresher, GeoIp, Follower, MemoryIndex, Writer, ProtectedAddresses, ProtectedProxies],
})
export class StateModule {}
