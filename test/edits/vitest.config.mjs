// Apart from the other tests, since it needs the .NET SDK.
import { defineConfig } from 'vitest/config';

export default defineConfig({ test: { include: ['test/edits/compile.ts'] } });
