/** What a channel of the simulated kernel stands for. The kernel carries a connection's writes on ordinary channels. */
export interface Conduit {
  protocol: 'tcp' | 'udp' | 'unix' | 'pipe';
  /** `toServer` and `toClient` are the two directions of a connection. A `listener` carries new connections. */
  role: 'toServer' | 'toClient' | 'listener' | 'datagrams' | 'pipe';
  /** The server's port as `:8080`, or its path. May be empty. */
  address: string;
}

/** What its channel is called, beside the place that made it. */
export function conduitName({ protocol, role, address }: Conduit): string {
  const server = address === '' ? 'server' : address;
  switch (role) {
    case 'toServer':
      return `${protocol} client → ${server}`;
    case 'toClient':
      return `${protocol} client ← ${server}`;
    case 'listener':
      return `${protocol} listener ${address}`;
    case 'datagrams':
      return `${protocol} datagrams`;
    case 'pipe':
      return 'pipe';
  }
}
