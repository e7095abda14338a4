import type pg from 'pg';
import { fromHexKey } from '../../platform/database/keys.js';
import { SEEN_ADDRESSES } from '../../platform/database/seen-rows.js';
import {
  BLOCKS,
  DECISIONS,
  isReview,
  readRows,
  REPUTATIONS,
  scanRows,
  SCORES,
  SCRIPT_SCORES,
  type ScoreRow,
} from '../../platform/database/subject-rows.js';
import { PACKED_REPUTATIONS, PACKED_SCORES, scanPacked } from './packed-scan.js';
import { SubjectStore, type SubjectUpdate } from './subject-store.js';

export async function loadAllSubjects(connection: pg.ClientBase): Promise<SubjectStore> {
  const store = new SubjectStore();
  await scanPacked(connection, PACKED_SCORES, (prefix, score) => store.addScore(prefix, score));
  await scanPacked(connection, PACKED_REPUTATIONS, (prefix, reputation) => {
    store.update({ prefix, evidence: { reputation } });
  });
  await scanRows(connection, DECISIONS, (review) => {
    if (isReview(review)) store.update({ prefix: fromHexKey(review.key), evidence: { review } });
  });
  await scanRows(connection, BLOCKS, ({ key, until }) => {
    store.update({ prefix: fromHexKey(key), evidence: { blockedUntil: until } });
  });
  await scanRows(connection, SCRIPT_SCORES, (script) => {
    store.update({ prefix: fromHexKey(script.key), evidence: { script } });
  });
  await scanRows(connection, SEEN_ADDRESSES, ({ key, addresses }) => {
    store.seen.update(fromHexKey(key), { all: addresses });
  });
  // Sorts now, so that the first pull doesn't have to.
  store.table.sortedRows();
  return store;
}

/**
 * Reads all the evidence on each of these subjects. A subject with no evidence left gets an update too, which drops it
 * from the store.
 */
export async function loadSubjects(
  connection: pg.ClientBase,
  keys: readonly string[],
): Promise<SubjectUpdate[]> {
  if (keys.length === 0) return [];
  const [scoreRows, reputationRows, decisionRows, blockRows, scriptRows, seenRows] = await Promise.all([
    readRows(connection, SCORES, keys),
    readRows(connection, REPUTATIONS, keys),
    readRows(connection, DECISIONS, keys),
    readRows(connection, BLOCKS, keys),
    readRows(connection, SCRIPT_SCORES, keys),
    readRows(connection, SEEN_ADDRESSES, keys),
  ]);
  const scores = new Map<string, ScoreRow[]>(keys.map((key) => [key, []]));
  for (const row of scoreRows) scores.get(row.key)?.push(row);
  const reputations = new Map(reputationRows.map((row) => [row.key, row]));
  const reviews = new Map(decisionRows.filter(isReview).map((row) => [row.key, row]));
  const blocks = new Map(blockRows.map((row) => [row.key, row.until]));
  const scripts = new Map(scriptRows.map((row) => [row.key, row]));
  const seen = new Map(seenRows.map((row) => [row.key, row.addresses]));
  return keys.map((key) => ({
    prefix: fromHexKey(key),
    evidence: {
      scores: scores.get(key),
      reputation: reputations.get(key),
      review: reviews.get(key),
      blockedUntil: blocks.get(key),
      script: scripts.get(key),
    },
    seen: { all: seen.get(key) ?? [] },
  }));
}
