import { Global, Module } from '@nestjs/common';
import { GeoIpFollower } from './geoip-follower.js';
import { GeoIpRefresher } from './geoip-refresher.js';
import { GeoIp } from './geoip.js';

@Global()
@Module({ providers: [GeoIp, GeoIpFollower, GeoIpRefresher], exports: [GeoIp, GeoIpRefresher] })
export class GeoIpModule {}
