/** Reads TypeScript and JavaScript files, once the parser is loaded. Workspaces without any never load it. */
import type { SourceFile } from '../../text/span';
import type { Sources } from '../sources';
import type { ScriptFile } from './syntax';

let parse: ((file: SourceFile) => ScriptFile) | undefined;

export async function loadScriptParser(): Promise<void> {
  parse ??= (await import('./parser/file')).parseScript;
}

/** Nothing for a file that is missing, or before `loadScriptParser` has ended. */
export function readScript(sources: Sources, path: string): ScriptFile | undefined {
  return parse && sources.read(path, parse);
}

/** For code that is not a whole file, such as a `<script>` block. Nothing before `loadScriptParser` has ended. */
export function parseScriptText(file: SourceFile): ScriptFile | undefined {
  return parse?.(file);
}
