import { BlockList, isIP, isIPv4 } from 'node:net';

/** IANA's special-purpose ranges. An IPv4 address in IPv6 form is matched as IPv4. */
const SPECIAL = networksOf(
  `0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 127.0.0.0/8 169.254.0.0/16 172.16.0.0/12 192.0.0.0/24
   192.0.2.0/24 192.88.99.0/24 192.168.0.0/16 198.18.0.0/15 198.51.100.0/24 203.0.113.0/24
   224.0.0.0/3 2001::/23 2001:db8::/32 2002::/16 3fff::/20`.split(/\s+/),
);
/** The rest of IPv6 is local, or leads to IPv4 by some tunnel. */
const GLOBAL_IPV6 = networksOf(['2000::/3']);

function familyOf(address: string): 'ipv4' | 'ipv6' {
  return isIPv4(address) ? 'ipv4' : 'ipv6';
}

function networksOf(networks: string[]): BlockList {
  const list = new BlockList();
  for (const [address, bits] of networks.map((network) => network.split('/'))) {
    if (bits) list.addSubnet(address, Number(bits), familyOf(address));
    else list.addAddress(address, familyOf(address));
  }
  return list;
}

/** Whether a webhook may be sent there: the address is public, or the operator has named it. */
export function mayReach(address: string, allowedNetworks: string[]): boolean {
  const family = familyOf(address);
  if (networksOf(allowedNetworks).check(address, family)) return true;
  return (
    !SPECIAL.check(address, family) && (family === 'ipv4' || GLOBAL_IPV6.check(address, family))
  );
}

export const PRIVATE_ADDRESS =
  'That is a private address. Whoever runs Carrel can allow it in CARREL_WEBHOOK_NETWORKS.';

/** What is wrong with a target, as far as can be told without looking its name up. */
export function targetProblem(text: string, allowedNetworks: string[]): string | null {
  const url = URL.canParse(text) ? new URL(text) : null;
  if (!url || !/^https?:$/.test(url.protocol)) return 'Give an address that starts with https://.';
  if (url.username || url.password)
    return 'Leave the user and password out. The signature shows that a request is from Carrel.';
  return isClosed(url.hostname.replace(/^localhost$/, '127.0.0.1'), allowedNetworks)
    ? PRIVATE_ADDRESS
    : null;
}

/** Whether a URL's host is an address in numbers that a webhook may not reach. */
export function isClosed(hostname: string, allowedNetworks: string[]): boolean {
  const host = hostname.replace(/^\[|\]$/g, '');
  return isIP(host) > 0 && !mayReach(host, allowedNetworks);
}
