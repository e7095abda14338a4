/**
 * Compiles single files into the `dist` of their workspace, where the API, its worker threads and the console
 * all load them. It uses TypeScript, because esbuild emits no decorator metadata, but leaves the slow part,
 * checking types, to `type-checks.ts`. The next build replaces these files, even if it comes from turbo's cache.
 */
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';
import { REPOSITORY } from '../command.js';
import { say } from './part.js';

const FORMAT: ts.FormatDiagnosticsHost = {
  getCurrentDirectory: () => REPOSITORY,
  getCanonicalFileName: (name) => name,
  getNewLine: () => '\n',
};

/**
 * Compiles the given sources of a tsconfig, or else all of them. Paths start at the repository's root.
 * A source that is gone loses its output. One with a syntax error keeps it, and makes the result false.
 */
export function compile(tsconfig: string, sources?: readonly string[]): boolean {
  const path = join(REPOSITORY, tsconfig);
  const config: unknown = ts.readConfigFile(path, (name) => ts.sys.readFile(name)).config;
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, dirname(path));
  const files = sources?.map((source) => join(REPOSITORY, source)) ?? fileNames;
  return files.map((file) => compileFile(file, options)).every(Boolean);
}

function compileFile(fileName: string, options: ts.CompilerOptions): boolean {
  const { rootDir = '', outDir = '' } = options;
  const stem = join(outDir, relative(rootDir, fileName)).replace(/\.ts$/, '');
  if (!existsSync(fileName)) {
    for (const ending of ['.js', '.js.map', '.d.ts']) rmSync(stem + ending, { force: true });
    return true;
  }
  const {
    outputText,
    sourceMapText = '',
    diagnostics = [],
  } = ts.transpileModule(readFileSync(fileName, 'utf8'), {
    fileName,
    // Given one file, TypeScript does not read package.json, and would take NodeNext to mean CommonJS.
    compilerOptions: { ...options, module: ts.ModuleKind.ESNext },
    reportDiagnostics: true,
  });
  if (diagnostics.length > 0) {
    say('dev', ts.formatDiagnostics(diagnostics, FORMAT).trimEnd());
    return false;
  }
  mkdirSync(dirname(stem), { recursive: true });
  writeFileSync(`${stem}.js.map`, sourceMapText);
  writeFileSync(`${stem}.js`, outputText);
  return true;
}
