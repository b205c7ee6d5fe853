/** Pushes diagnostics, for closed files too, and clears those that have gone. */
import { DiagnosticSeverity, type Diagnostic as LspDiagnostic } from 'vscode-languageserver';
import { placeName } from '../features/overview/route-title';
import type { Diagnostic, Severity } from '../rules/rule';
import { groupBy } from '../text/keyed';
import type { Checked, Session } from './session';

const SEVERITIES: Readonly<Record<Severity, DiagnosticSeverity>> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export class Publisher {
  /** The diagnostics that the client shows, as JSON, by URI. */
  private readonly shown = new Map<string, string>();

  constructor(
    private readonly session: Session,
    private readonly rulesPage: string | undefined,
  ) {}

  publish({ path, diagnostics }: Checked): void {
    const { places, versions } = this.session;
    // An edited document gets an answer even if it is the same as before, so that a client can tell that it was checked.
    if (path !== undefined) return this.send(places.uri(path), diagnostics, versions.get(path), true);
    const found = groupBy(diagnostics, ({ at }) => places.uri(at.file));
    const open = new Map([...versions].map(([file, version]) => [places.uri(file), version]));
    // Old URIs go first: a file's new spelling may be the same file to the client.
    for (const uri of new Set([...this.shown.keys(), ...found.keys()]))
      this.send(uri, found.get(uri) ?? [], open.get(uri), false);
  }

  private send(uri: string, found: readonly Diagnostic[], version: number | undefined, isDue: boolean): void {
    const diagnostics = found.map((diagnostic) => this.convert(diagnostic));
    const json = JSON.stringify(diagnostics);
    if (isDue || json !== this.shown.get(uri))
      void this.session.connection.sendDiagnostics({ uri, version, diagnostics });
    if (diagnostics.length > 0) this.shown.set(uri, json);
    else this.shown.delete(uri);
  }

  private convert(diagnostic: Diagnostic): LspDiagnostic {
    const page = this.session.client.textDocument?.publishDiagnostics?.codeDescriptionSupport && this.rulesPage;
    return {
      ...toLspDiagnostic(this.session, diagnostic),
      codeDescription: page ? { href: `${page}#${diagnostic.rule}` } : undefined,
    };
  }
}

/** A client that shows no related places gets them as lines of the message. */
export function toLspDiagnostic(
  { places, client, service }: Session,
  { at, severity, rule, message, related, witness }: Diagnostic,
): LspDiagnostic {
  const { relatedInformation, dataSupport } = client.textDocument?.publishDiagnostics ?? {};
  const told = relatedInformation ? [] : (related ?? []);
  return {
    range: places.range(at),
    severity: SEVERITIES[severity],
    source: 'RouteSense',
    code: rule,
    message: [message, ...told.map((other) => `${placeName(service, other.at)}: ${other.message}`)].join('\n'),
    relatedInformation: relatedInformation
      ? related?.map((other) => ({ location: places.location(other.at), message: other.message }))
      : undefined,
    data: dataSupport && witness ? { witness } : undefined,
  };
}
