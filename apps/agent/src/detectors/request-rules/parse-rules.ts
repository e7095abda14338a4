import { compileRe2 } from '../../re2.js';
import { reasonOf } from '../../system-error.js';
import { conditionOn, findField, RULE_FIELDS, type Condition, type TextTest } from './fields.js';
import type { RequestRules } from './request-rules.js';
import { readRuleFile } from './rule-file.js';

const MATCH = '{"field": "url", "match": "/login$"}';
const RULE = `{"matches": [${MATCH}]}`;

/** For each JSON field that a rule has looked for, whether any line had it. */
type Sightings = Map<string, boolean>;

/**
 * Reads a JSON list of rules. A request has to meet all the matches of any one of them. Patterns are RE2, which
 * takes time linear in the text. Throws an Error that names the rule, the field and the cause.
 */
export function parseRules(file: string | Buffer): RequestRules {
  const list = readRuleFile(file);
  if (!Array.isArray(list)) throw new Error(`The rule file must hold a list of rules, such as [${RULE}].`);
  if (list.length === 0) throw new Error('The rule file has no rules, so nothing would ever be flagged.');

  const sightings: Sightings = new Map();
  const rules = list.map((rule, index) => parseRule(rule, `Rule ${index + 1}`, sightings));
  return anyOf(rules, sightings);
}

/** One rule, given as a pattern for each field. */
export function ruleOf(patterns: Readonly<Record<string, unknown>>): RequestRules {
  const sightings: Sightings = new Map();
  const matches = Object.entries(patterns).map(([field, match]) =>
    parseMatch({ field, match }, 'In it', sightings),
  );
  if (matches.length === 0) throw new Error("It is empty. Name a field, as in { path = '^/login$' }.");
  return anyOf([matches], sightings);
}

function anyOf(rules: readonly Condition[][], sightings: Sightings): RequestRules {
  return {
    matches: (request) => rules.some((conditions) => conditions.every((holds) => holds(request))),
    missingFields: () => [...sightings].filter(([, wasSeen]) => !wasSeen).map(([name]) => name),
  };
}

function parseRule(rule: unknown, place: string, sightings: Sightings): Condition[] {
  const { matches } = keysOf(rule, ['matches'], place);
  if (!Array.isArray(matches) || matches.length === 0) {
    throw new Error(`${place} needs "matches", a list of at least one match, as in ${RULE}.`);
  }
  return matches.map((match, index) => parseMatch(match, `${place}, match ${index + 1}`, sightings));
}

function parseMatch(entry: unknown, place: string, sightings: Sightings): Condition {
  const { field: name, match } = keysOf(entry, ['field', 'match'], place);
  if (typeof name !== 'string') throw new Error(`${place} needs a "field", as in ${MATCH}.`);
  const named = `${place}, field ${JSON.stringify(name)}`;
  if (typeof match !== 'string') throw new Error(`${named}: "match" must be a pattern, in quotes.`);
  const test = compile(match, named);

  const field = findField(name);
  if (field) return conditionOn(field, test);
  if (!/^[^.]+\../.test(name)) {
    throw new Error(
      `${named}: there is no such field. Use one of ${RULE_FIELDS.join(', ')}, or json.NAME for a JSON log's own.`,
    );
  }
  const key = name.replace(/^json\./, '');
  return (request) => {
    const value = request.jsonField(key);
    if (!sightings.get(name)) sightings.set(name, value !== undefined);
    return value !== undefined && test(value);
  };
}

/** Keys are read in any case, as Go reads them. An unknown one, such as "negate", must not be passed over. */
function keysOf(value: unknown, known: readonly string[], place: string): Record<string, unknown> {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new Error(`${place} must be an object with "${known.join('" and "')}".`);
  }
  const entries = Object.entries(value).map(([key, item]): [string, unknown] => [key.toLowerCase(), item]);
  const unknown = entries.find(([key]) => ![...known, 'name', 'description', 'comment'].includes(key));
  if (unknown) {
    throw new Error(
      `${place} has the unknown key ${JSON.stringify(unknown[0])}. It takes "${known.join('" and "')}".`,
    );
  }
  return Object.fromEntries(entries);
}

function compile(source: string, place: string): TextTest {
  try {
    const pattern = compileRe2(source);
    return (text) => pattern.test(text);
  } catch (cause) {
    throw new Error(`${place}: ${reasonOf(cause)}`, { cause });
  }
}
