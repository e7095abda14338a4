/** The groups of `apps/api/src`, in the order in which data flows. Each imports only from those before it. */
const GROUPS = [
  'platform',
  'state',
  'access',
  'intake',
  'scoring',
  'delivery',
  'operations',
  'protocols',
  'server',
];

const rule = (regex, message) => ({ regex, message });

const BY_NAME = rule(
  '^@irdb/[^/]+/(src|dist)|^(\\.\\./)+(apps|packages)/',
  'Use another workspace by its name, and only what it exports.',
);
const NO_DATABASE = rule('^(pg|@prisma/.*)$', 'Only the API touches the database.');
const NO_APP = rule('^@irdb/(agent|api|cli|scheduler|ui)(/|$)', 'Only the irdb command puts apps together.');
const NO_POSTGRES = rule('^@irdb/postgres', 'Only the irdb command runs PostgreSQL.');
const NO_NODE = rule('^node:', 'These rules are pure, and are given the time.');
const NO_CONTROLLER = rule('\\.controller\\.js$', 'Controllers use services, never the reverse.');
const NO_DYNAMIC_PACKAGE = {
  selector: 'ImportExpression > Literal[value=/^(?!\\.|node:|@irdb)/]',
  message:
    'In the bundle, a CommonJS package would lose its named exports. Load a module of ours that imports it.',
};

const MISPLACED = {
  selector: 'Program',
  message:
    'Code of the API belongs in apps/api/src/GROUP/FEATURE/. docs/internals/architecture.md has the groups.',
};

function noLaterGroup(group) {
  const later = GROUPS.slice(GROUPS.indexOf(group) + 1).map((name) => `${name}/`);
  return rule(
    `^(\\.\\./)+(${[...later, 'api\\.js$'].join('|')})`,
    `A group imports only from those before it: ${GROUPS.join(', ')}.`,
  );
}

/** Imports point one way. A later entry replaces an earlier one, so each names all of its rules. */
export function importDirections(tests) {
  const restrict = (files, patterns) => ({
    files,
    ignores: tests,
    rules: { 'no-restricted-imports': ['error', { patterns: [BY_NAME, ...patterns] }] },
  });
  return [
    {
      files: ['{apps,packages}/*/src/**'],
      ignores: tests,
      rules: { 'no-restricted-syntax': ['error', NO_DYNAMIC_PACKAGE] },
    },
    restrict(['packages/*/src/**', 'apps/{agent,scheduler,ui}/src/**'], [NO_APP, NO_DATABASE, NO_POSTGRES]),
    restrict(['packages/rules/src/**'], [NO_APP, NO_DATABASE, NO_POSTGRES, NO_NODE]),
    restrict(['apps/cli/src/**'], [NO_DATABASE]),
    ...GROUPS.flatMap((group) => {
      const patterns = [NO_APP, NO_POSTGRES, noLaterGroup(group)];
      return [
        restrict([`apps/api/src/${group}/*.ts`], patterns),
        restrict([`apps/api/src/${group}/*/**`], [...patterns, NO_CONTROLLER]),
      ];
    }),
    {
      files: ['apps/api/src/**'],
      ignores: [
        ...tests,
        'apps/api/src/{api.ts,server/*}',
        ...GROUPS.map((group) => `apps/api/src/${group}/{${group}.module.ts,*/**}`),
      ],
      rules: { 'no-restricted-syntax': ['error', MISPLACED] },
    },
  ];
}
