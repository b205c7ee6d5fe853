/** Makes the examples of the rules on decorators. */

export function nestFile(decorators: string, code: string): string {
  return `import { ${decorators} } from '@nestjs/common';\n\n${code}`;
}
