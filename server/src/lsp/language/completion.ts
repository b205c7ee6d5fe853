/** Completion and signature help. Items are whole, so a client needs no `completionItem/resolve`. */
import {
  CompletionItemKind,
  InsertTextFormat,
  type CompletionItem,
  type ServerCapabilities,
  type SignatureHelp as LspSignatureHelp,
} from 'vscode-languageserver';
import { COMPLETION_TRIGGERS } from '../../features/completion';
import type { Completion, SnippetPart } from '../../features/completion/item';
import { SIGNATURE_TRIGGERS, type SignatureHelp } from '../../features/templates/signature-help';
import type { Session } from '../session';
import { atPosition, markupOf } from './requests';

const KINDS: Readonly<Record<Completion['kind'], CompletionItemKind>> = {
  parameter: CompletionItemKind.Variable,
  constraint: CompletionItemKind.Function,
  token: CompletionItemKind.Keyword,
  url: CompletionItemKind.Reference,
  name: CompletionItemKind.Value,
};

export function registerCompletion(session: Session): ServerCapabilities {
  const { connection } = session;
  connection.onCompletion(
    atPosition(session, async (position) =>
      (await session.service.completions(position)).map((completion, rank) => itemOf(session, completion, rank)),
    ),
  );
  connection.onSignatureHelp(
    atPosition(session, (position) => {
      const help = session.service.signatureHelp(position);
      return help && signaturesOf(session, help);
    }),
  );
  return {
    completionProvider: { triggerCharacters: [...COMPLETION_TRIGGERS] },
    signatureHelpProvider: { triggerCharacters: [...SIGNATURE_TRIGGERS] },
  };
}

function itemOf({ client, places }: Session, completion: Completion, rank: number): CompletionItem {
  const { label, kind, detail, documentation, edit } = completion;
  const { snippetSupport, labelDetailsSupport, documentationFormat } =
    client.textDocument?.completion?.completionItem ?? {};
  const snippet = snippetSupport && completion.snippet ? snippetOf(completion.snippet) : undefined;
  return {
    label,
    kind: KINDS[kind],
    detail,
    labelDetails: labelDetailsSupport && detail ? { description: detail } : undefined,
    documentation: documentation === undefined ? undefined : markupOf(documentation, documentationFormat),
    sortText: String(rank).padStart(5, '0'),
    preselect: rank === 0 || undefined,
    textEdit: places.textEdit({ at: edit.at, text: snippet ?? edit.text }),
    insertTextFormat: snippet === undefined ? InsertTextFormat.PlainText : InsertTextFormat.Snippet,
  };
}

function snippetOf(parts: readonly SnippetPart[]): string {
  const escaped = (text: string): string => text.replace(/[$}\\]/g, '\\$&');
  let stop = 0;
  return parts
    .map((part) => (typeof part === 'string' ? escaped(part) : `\${${++stop}:${escaped(part.placeholder)}}`))
    .join('');
}

function signaturesOf({ client }: Session, help: SignatureHelp): LspSignatureHelp {
  const hasOffsets = client.textDocument?.signatureHelp?.signatureInformation?.parameterInformation?.labelOffsetSupport;
  return {
    signatures: help.signatures.map((names) => ({
      label: `${help.name}(${names.join(', ')})`,
      documentation: help.description,
      // By its text alone, the argument of 'length(length)' would be found in the constraint's name.
      parameters: names.map((name, index) => {
        const start = `${help.name}(${[...names.slice(0, index), ''].join(', ')}`.length;
        return { label: hasOffsets ? [start, start + name.length] : name };
      }),
    })),
    activeSignature: help.activeSignature,
    activeParameter: help.activeArgument,
  };
}
