/** Reads YAML. The library is loaded with the first such file, since few workspaces have one that matters. */
import type * as Yaml from 'yaml';

/** Every scalar is a string. A broken file gives what can be made of it. */
export function parseYaml(text: string): unknown {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- `import()` cannot be awaited in a reader.
  const { parseDocument } = require('yaml') as typeof Yaml;
  try {
    return parseDocument(text.replace(/\r(?!\n)/g, '\n'), {
      schema: 'failsafe',
      merge: true,
      uniqueKeys: false,
    }).toJS();
  } catch {
    // Aliases that are missing or that multiply, and nesting that overflows the stack.
    return undefined;
  }
}
