/** Findings as a SARIF 2.1.0 log, for code scanning. */
import { createHash } from 'node:crypto';
import { pathToFileURL } from 'node:url';
import type * as Sarif from 'sarif';
import { displayName, version } from '../../../../package.json';
import { traitsOf } from '../../features/diff/new-findings';
import { RULES } from '../../rules/registry';
import type { Diagnostic } from '../../rules/rule';
import { groupBy, uniqueBy } from '../../text/keyed';
import { relativePath } from '../../text/paths';
import type { Fix, Span } from '../../text/span';
import type { RuleLevel } from '../../workspace/configuration-schema';
import type { Checked } from '../commands/check';
import { distinctGaps, gapSentences, pathsOfGap } from '../gaps';
import { lineLabel, placeOf } from '../places';
import type { Session } from '../session';
import { jsonText } from './json';

const LEVELS: Readonly<Record<RuleLevel, Sarif.Result.level>> = {
  error: 'error',
  warning: 'warning',
  information: 'note',
  hint: 'note',
  off: 'none',
};

const ROOT = '%SRCROOT%';
const FINGERPRINT = 'routesenseFinding/v1';

export function diagnosticsSarif(session: Session, { diagnostics, all, gaps, isStrict }: Checked): string {
  const fingerprints = fingerprintsOf(session, all);
  const described = RULES.map(({ id, severity, summary, doc }): Sarif.ReportingDescriptor => ({
    id,
    shortDescription: { text: summary },
    fullDescription: { text: summary },
    help: { text: doc, markdown: doc },
    defaultConfiguration: { enabled: severity !== 'off', level: LEVELS[severity] },
  }));
  // A fault of a file itself has an id, but is no rule of the registry.
  const rules = uniqueBy([...described, ...diagnostics.map(({ rule }) => ({ id: rule }))], ({ id }) => id);
  const log: Sarif.Log = {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: displayName, version, semanticVersion: version, rules } },
        originalUriBaseIds: { [ROOT]: { uri: encodeBrackets(pathToFileURL(`${session.base}/`).href) } },
        columnKind: 'utf16CodeUnits',
        // A gap is no finding: it says where the analysis was incomplete, which SARIF keeps apart from results.
        invocations: [
          {
            executionSuccessful: true,
            toolExecutionNotifications: distinctGaps(gaps).map((gap) => ({
              descriptor: { id: `gap/${gap.kind}` },
              level: isStrict ? 'error' : 'warning',
              message: messageOf(gapSentences(gap).join(' ')),
              locations: [locationOf(session, gap.at)],
              properties: { rules: gap.rules, paths: pathsOfGap(gap) },
            })),
          },
        ],
        results: diagnostics.map((diagnostic) => ({
          ruleId: diagnostic.rule,
          ruleIndex: rules.findIndex(({ id }) => id === diagnostic.rule),
          partialFingerprints: { [FINGERPRINT]: fingerprints.get(diagnostic) ?? '' },
          ...resultOf(session, diagnostic),
        })),
      },
    ],
  };
  return jsonText(log);
}

/** They stay the same when lines move. Findings that are alike in all else are counted. */
function fingerprintsOf({ service, folder }: Session, diagnostics: readonly Diagnostic[]): Map<Diagnostic, string> {
  const alike = groupBy(diagnostics, (diagnostic) => {
    const { file, marked, line } = traitsOf(diagnostic, service.lines(diagnostic.at.file));
    const text = [diagnostic.rule, relativePath(folder, file), marked, line].join('\n');
    return createHash('sha256').update(text).digest('hex').slice(0, 32);
  });
  return new Map([...alike].flatMap(([hash, same]) => same.map((each, index) => [each, `${hash}:${index + 1}`])));
}

function resultOf(session: Session, { severity, message, at, related, fixes, witness }: Diagnostic): Sarif.Result {
  // Viewers show a related place only where the message links to it.
  const links = (related ?? []).map(
    (other, index) => `See [${lineLabel(session, other.at).replace(/[[\]\\]/g, '\\$&')}](${index + 1}).`,
  );
  return {
    level: LEVELS[severity],
    message: { text: [messageOf(message).text, ...links].join(' ') },
    locations: [locationOf(session, at)],
    relatedLocations: related?.map((other, index) => ({
      id: index + 1,
      message: messageOf(other.message),
      ...locationOf(session, other.at),
    })),
    fixes: fixes?.filter(({ edits }) => edits.length > 0).map((fix) => fixOf(session, fix)),
    webRequest: witness && { method: witness.method, target: witness.url, headers: witness.headers },
  };
}

function fixOf(session: Session, { title, edits }: Fix): Sarif.Fix {
  return {
    description: messageOf(title),
    artifactChanges: [...groupBy(edits, ({ at }) => at.file)].map(([file, ofFile]) => ({
      artifactLocation: artifactOf(session, file),
      replacements: ofFile.map(({ at, text }) => ({ deletedRegion: regionOf(session, at), insertedContent: { text } })),
    })),
  };
}

/** In SARIF `[text](target)` is a link and `{0}` a placeholder, and a template may hold either. */
function messageOf(text: string): Sarif.Message {
  return { text: text.replace(/\[([^[\]]*)\](?=\()/g, '\\[$1\\]').replace(/\{\d+\}/g, '{$&}') };
}

function locationOf(session: Session, at: Span): Sarif.Location {
  return { physicalLocation: { artifactLocation: artifactOf(session, at.file), region: regionOf(session, at) } };
}

function artifactOf({ base }: Session, file: string): Sarif.ArtifactLocation {
  return { uri: relativePath(base, file).split('/').map(encodeURIComponent).join('/'), uriBaseId: ROOT };
}

function regionOf(session: Session, at: Span): Sarif.Region {
  const { line, column, endLine, endColumn } = placeOf(session, at);
  return { startLine: line, startColumn: column, endLine, endColumn };
}

/** Node leaves these in a file's URL, but a URI may not hold them. */
function encodeBrackets(url: string): string {
  return url.replace(/[[\]^|]/g, (letter) => encodeURIComponent(letter));
}
