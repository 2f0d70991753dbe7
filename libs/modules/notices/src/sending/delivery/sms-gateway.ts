import { gatewayFailure, SendFailure } from './failures';
import { oneLine } from './plain-text';

export interface Sms {
  to: string;
  text: string;
  /** The message's id. */
  reference: string;
}

const PATIENCE_MS = 30_000;
const QUOTED_LENGTH = 200;

/** An address with {to} in it is filled in and fetched. Any other is sent the message as JSON. */
export function gatewayRequest(setting: string, sms: Sms): [url: string, init: RequestInit] {
  const isTemplate = setting.includes('{to}');
  const url = new URL(
    setting.replace(/\{(to|text|reference)\}/g, (_, name: keyof Sms) =>
      encodeURIComponent(sms[name]),
    ),
  );
  const [user, password] = [url.username, url.password].map(decodeURIComponent);
  url.username = url.password = '';
  const headers: Record<string, string> = {};
  if (password)
    headers['authorization'] = `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}`;
  else if (user) headers['authorization'] = `Bearer ${user}`;
  if (isTemplate) return [url.href, { method: 'GET', headers }];
  headers['content-type'] = 'application/json';
  return [url.href, { method: 'POST', headers, body: JSON.stringify(sms) }];
}

/** No cause quotes the gateway's address, which may hold its key. */
export async function sendThroughGateway(setting: string, sms: Sms): Promise<void> {
  const [url, init] = gatewayRequest(setting, sms);
  const signal = AbortSignal.timeout(PATIENCE_MS);
  const response = await fetch(url, { ...init, signal, redirect: 'manual' }).catch(
    ({ name, cause }: Error) => {
      const reason = (cause as { code?: string } | undefined)?.code ?? name;
      throw new SendFailure('down', `The SMS gateway could not be reached (${reason}).`);
    },
  );
  const answer = await response.text().catch(() => '');
  if (response.ok) return;
  // A page of HTML tells a librarian nothing, and often repeats the address that was asked for.
  const isWorthQuoting = response.status >= 400 && response.status !== 404 && !answer.includes('<');
  throw gatewayFailure(
    response.status,
    isWorthQuoting ? oneLine(answer.slice(0, QUOTED_LENGTH)) : '',
  );
}

/** A number as machines take it, without the spaces, brackets and dashes that people write. */
export function diallable(number: string): string {
  return number.trim().replace(/(?!^\+)\D/g, '');
}
