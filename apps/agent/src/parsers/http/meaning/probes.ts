import { afterSlash, means, type Exchange, type Meaning } from './meaning.js';

/** Secrets that get deployed by mistake, and the marks of common exploits. No page links to any of them. */
export const PROBE_PATHS = afterSlash(
  String.raw`\.env(?:[._~-][\w.-]{0,30})?$`,
  String.raw`\.(?:git|svn|hg|aws|ssh|docker|kube)(?:/|$)`,
  String.raw`\.(?:git-credentials|htpasswd|npmrc|netrc|bash_history)$`,
  String.raw`(?:\.vscode/sftp|sftp-config)\.json$`,
  String.raw`wp-config(?:\.php[._~-]|\.(?:bak|old|txt|orig)$|\.php$)`,
  String.raw`(?:backup|database|db|dump)\.sql(?:\.gz|\.zip)?$`,
  String.raw`(?:eval-stdin|phpinfo)\.php$`,
  'id_(?:rsa|ed25519)$',
  'etc/passwd$',
  'actuator/(?:env|heapdump)$',
  '_ignition/execute-solution',
  '_profiler/phpinfo',
  'boaform/',
);

/** A client that syncs a project's folder asks for its `.git` and `.env` too. */
const FILE_STORE = /^\/(?:remote\.php|public\.php|dav|webdav|seafdav)\//;
const METHODS = ['GET', 'HEAD', 'POST'];

const PROBE = means('probe', 'looks for secrets or exploits');

export function probeOf({ method, status, path }: Exchange): Meaning | undefined {
  const start = path.search(PROBE_PATHS);
  if (start < 0 || !METHODS.includes(method) || FILE_STORE.test(path)) return undefined;
  // Deeper down, a file that is served may be part of a repository that somebody browses. At the root, it is a site
  // that answers every path.
  return start === 0 || (status >= 400 && status < 500 && status !== 401) ? PROBE : undefined;
}
