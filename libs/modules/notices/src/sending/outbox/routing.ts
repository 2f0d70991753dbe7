import { Transport } from '../../writing';

/** Where a patron can be reached. */
export interface Recipient {
  id: number;
  cardNumber: string | null;
  libraryCode: string;
  language: string | null;
  email: string | null;
  smsNumber: string | null;
  smsProviderId: number | null;
  phone: string | null;
}

export type Addresses = Pick<Recipient, 'email' | 'smsNumber' | 'phone'>;

export interface Route {
  transport: Transport;
  toAddress: string | null;
  meantFor: Transport | null;
}

export function addressFor(to: Addresses, transport: Transport): string | null {
  const { email, smsNumber, phone } = to;
  return { EMAIL: email, SMS: smsNumber, PHONE: phone, ITIVA: phone, PRINT: null }[transport];
}

/** Each wanted transport that is switched on and has an address. If none has, print. */
export function routesTo(to: Addresses, wanted: Transport[], offered: Transport[]): Route[] {
  const routes = [...new Set(wanted)]
    .filter((transport) => offered.includes(transport))
    .map((transport) => ({ transport, toAddress: addressFor(to, transport), meantFor: null }))
    .filter(({ transport, toAddress }) => toAddress || transport === Transport.PRINT);
  return routes.length > 0 || wanted.length === 0 ? routes : [inPrint(wanted[0])];
}

export function inPrint(meantFor: Transport): Route {
  return { transport: Transport.PRINT, toAddress: null, meantFor };
}

/** A list of transports as its column holds it. */
export function transportsIn(column: string): Transport[] {
  return column.split(',').filter(Boolean) as Transport[];
}

/** Without repeats and in one order, so that the same choice is no change. */
export function inUsualOrder(transports: Transport[]): Transport[] {
  return Object.values(Transport).filter((transport) => transports.includes(transport));
}
