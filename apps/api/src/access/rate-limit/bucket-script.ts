/**
 * `TokenBuckets.take` for Redis: takes a key, `ttl` and `limit`, and returns 1 or 0. The time is Redis's, so that
 * the replicas' clocks needn't agree, unless a third argument gives it. A bucket expires only long after it is full.
 */
export const TAKE_FROM_BUCKET = `
local ttl, limit, now = tonumber(ARGV[1]), tonumber(ARGV[2]), tonumber(ARGV[3])
if not now then
  local time = redis.call('TIME')
  now = time[1] * 1000 + math.floor(time[2] / 1000)
end
local capacity = 2 * limit
local bucket = redis.call('HMGET', KEYS[1], 'level', 'at')
local level, at = tonumber(bucket[1]) or capacity, tonumber(bucket[2]) or now

level = math.min(capacity, level + math.max(0, now - at) * limit / ttl)
local taken = level >= 1 and 1 or 0
redis.call('HSET', KEYS[1], 'level', string.format('%.17g', level - taken), 'at', string.format('%.17g', now))
redis.call('PEXPIRE', KEYS[1], 60 * ttl)
return taken`;
