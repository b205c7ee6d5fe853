// Finds out whether a port on loopback is free.
import { once } from 'node:events';
import { createServer } from 'node:net';

/** That port, or for 0 any. It throws if the port cannot be had. */
export async function freePort(wanted = 0) {
  const server = createServer().listen(wanted, '127.0.0.1');
  await once(server, 'listening').catch((error) => {
    const cause = error.code === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${error.code})`;
    throw new Error(`Port ${wanted} ${cause}. Give another with --port, or none for any that is free.`);
  });
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}
