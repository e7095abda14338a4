import { discardUnreadBodies } from '@irdb/serving';
import { recordClientAddresses } from '@/request/client-address';
import { settings } from '@/settings/settings';

export function start(): void {
  discardUnreadBodies();
  try {
    recordClientAddresses(settings().TRUSTED_PROXIES);
  } catch (error) {
    console.error((error as Error).message);
    process.exit(1);
  }
}
