import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

test('npm run editor says that its port is in use, before it builds anything', async ({ onTestFinished }) => {
  const server = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await expect(
    promisify(execFile)(process.execPath, ['scripts/editor.mjs', '--port', `${port}`]),
  ).rejects.toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining(`Port ${port} is in use`),
  });
});
