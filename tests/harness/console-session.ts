/** Signs in to the console as the local admin, without a browser. Returns the Cookie header of the session. */
export async function signInOverHttp(consoleUrl: string, password: string): Promise<string> {
  const csrf = await fetch(`${consoleUrl}/api/auth/csrf`);
  const { csrfToken } = (await csrf.json()) as { csrfToken: string };
  const reply = await fetch(`${consoleUrl}/api/auth/callback/credentials`, {
    method: 'POST',
    headers: { Cookie: cookiesOf(csrf), Origin: consoleUrl },
    body: new URLSearchParams({ csrfToken, username: 'admin', password }),
    redirect: 'manual',
  });
  const cookies = cookiesOf(reply);
  if (!cookies.includes('session'))
    throw new Error(`Signing in led to ${String(reply.headers.get('location'))}.`);
  return cookies;
}

function cookiesOf(response: Response): string {
  return response.headers
    .getSetCookie()
    .map((cookie) => cookie.replace(/;.*/, ''))
    .join('; ');
}
