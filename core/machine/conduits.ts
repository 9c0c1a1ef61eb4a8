// The simulated kernel carries a connection's writes on an ordinary channel. This says which channels those are, so
// that the debugger and a finding's story can speak of connections.
import type { Channel } from './channel';

export interface Conduit {
  protocol: 'tcp' | 'udp' | 'unix' | 'pipe';
  /** `toServer` and `toClient` are the two directions of a connection. A `listener` carries new connections. */
  role: 'toServer' | 'toClient' | 'listener' | 'datagrams' | 'pipe';
  /** The server's port as `:8080`, or its path. May be empty. */
  address: string;
}

const conduits = new WeakMap<Channel, Conduit>();

export function markConduit(channel: Channel, conduit: Conduit): void {
  conduits.set(channel, conduit);
}

/** Absent for a channel that the program made itself. */
export function conduitOf(channel: Channel): Conduit | undefined {
  return conduits.get(channel);
}
