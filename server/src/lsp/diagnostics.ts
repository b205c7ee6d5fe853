/** Pushes diagnostics, for closed files too, and clears those that have gone. */
import { DiagnosticSeverity, type Diagnostic as LspDiagnostic } from 'vscode-languageserver';
import type { Diagnostic, Severity } from '../rules/rule';
import { groupBy } from '../text/keyed';
import type { Session } from './session';

const SEVERITIES: Readonly<Record<Severity, DiagnosticSeverity>> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export class Publisher {
  /** The diagnostics that the client shows, as JSON, by URI. */
  private shown = new Map<string, string>();
  /** Versions of the documents that were opened or edited since the last time. */
  private readonly edited = new Map<string, number>();

  constructor(
    private readonly session: Session,
    private readonly rulesPage: string | undefined,
  ) {}

  /** The document gets an answer even if it is the same as before, so that a client can tell that it was checked. */
  noteEdit(uri: string, version: number): void {
    this.edited.set(uri, version);
  }

  publish(): void {
    const { service, places, connection } = this.session;
    const found = groupBy(service.diagnostics(), ({ at }) => places.uri(at.file));
    const before = this.shown;
    this.shown = new Map();
    // Old URIs go first: a file's new spelling may be the same file to the client.
    for (const uri of new Set([...before.keys(), ...this.edited.keys(), ...found.keys()])) {
      const diagnostics = found.get(uri)?.map((diagnostic) => this.convert(diagnostic)) ?? [];
      const json = JSON.stringify(diagnostics);
      if (diagnostics.length > 0) this.shown.set(uri, json);
      if (json !== before.get(uri) || this.edited.has(uri))
        void connection.sendDiagnostics({ uri, version: this.edited.get(uri), diagnostics });
    }
    this.edited.clear();
  }

  private convert(diagnostic: Diagnostic): LspDiagnostic {
    return {
      ...toLspDiagnostic(this.session, diagnostic),
      codeDescription: this.rulesPage === undefined ? undefined : { href: `${this.rulesPage}#${diagnostic.rule}` },
    };
  }
}

export function toLspDiagnostic(
  { places }: Session,
  { at, severity, rule, message, related, witness }: Diagnostic,
): LspDiagnostic {
  return {
    range: places.range(at),
    severity: SEVERITIES[severity],
    source: 'RouteSense',
    code: rule,
    message,
    relatedInformation: related?.map((other) => ({ location: places.location(other.at), message: other.message })),
    data: witness && { witness },
  };
}
