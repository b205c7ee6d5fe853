/** Turns the faults that the TypeScript frameworks find into findings, and makes the examples of their rules. */
import { faultsOf, type Fault } from '../../frameworks/node/model';
import type { Application } from '../../routing/application';
import type { Finding } from '../rule';

export function findingsOf(application: Application, kind: Fault['kind']): Finding[] {
  return faultsOf(application, kind).map(({ at, message, related, witness, fixes }) => ({
    at,
    message,
    related,
    witness,
    fixes,
  }));
}

export function nestFile(decorators: string, code: string): string {
  return `import { ${decorators} } from '@nestjs/common';\n\n${code}`;
}
