// Loading this serves the Debug Adapter Protocol on standard input and output.
import { Adapter } from './adapter';
import { Connection } from './connection';
import { handleRequest } from './requests';

const connection: Connection = new Connection((command, given, reply) =>
  handleRequest(adapter, command, given, reply),
);
const adapter = new Adapter(connection);

// A fault of ours must not cost the user the recording.
process.on('uncaughtException', (error) => connection.tell(`revGo met an internal error: ${String(error)}`));
connection.start(process.stdin, process.stdout);
