/** The fixes that write into `routesense.json` what source does not show. */
import { applyEdits, findNodeAtLocation, modify, parseTree, type JSONPath } from 'jsonc-parser';
import type { DeclarableClient } from '../../routing/calls/call';
import type { Declarable, Gap } from '../../routing/gap';
import { HTTP_METHODS } from '../../routing/request';
import { ANY_METHOD } from '../../routing/route';
import { Lines } from '../../text/lines';
import { isWithin } from '../../text/paths';
import { CONFIGURATION_FILE, configurationAt, configurationFileAt } from '../../workspace/configuration';
import type { Workspace } from '../../workspace/workspace';
import type { OfferedFix } from './offered-fix';

/** One key of the file, with a value to start from. */
export interface Setting {
  /** Completes "Declare … in routesense.json". */
  readonly what: string;
  readonly path: JSONPath;
  readonly value: unknown;
}

export function settingsFor(declarable: Declarable | DeclarableClient): Setting[] {
  if (declarable.section === 'prefix') return [{ what: 'the prefix', path: ['prefix'], value: '' }];
  const { section, name } = declarable;
  const path = [section, name];
  switch (section) {
    case 'constraints':
      return [{ what: `the constraint '${name}'`, path, value: {} }];
    case 'clients':
      return [{ what: `'${name}' as the client of a third party`, path, value: { isThirdParty: true } }];
    case 'tokens':
      return [{ what: `the token '${name}'`, path, value: null }];
    case 'values':
      return [{ what: `the value of '${name}'`, path, value: '' }];
    case 'decorators': {
      const method = HTTP_METHODS.find((each) => name.toUpperCase().includes(each)) ?? ANY_METHOD;
      return [
        { what: `'${name}' as the route of a handler`, path, value: method },
        { what: `'${name}' as the prefix of a class`, path, value: 'prefix' },
      ];
    }
  }
}

/** It starts from all that the gap may serve, so that no request is denied until the user has narrowed it. */
export function settingsClosing({ declarable, subject, reach }: Gap): Setting[] {
  return declarable
    ? settingsFor(declarable)
    : [{ what: `what '${subject}' serves`, path: ['gaps', subject], value: reach.paths ?? [] }];
}

/** It goes into the file that applies to the folder, or else a new one in its root, and keeps the file's comments and layout. */
export function declaration(workspace: Workspace, folder: string, setting: Setting): OfferedFix | undefined {
  const { sources } = workspace;
  // A configuration with a fault counts for nothing, so a declaration in it would change nothing.
  if (configurationAt(sources, folder).problems.length > 0) return undefined;
  const root = sources.roots.find((each) => isWithin(each, folder));
  const file = configurationFileAt(sources, folder) ?? (root === undefined ? root : `${root}/${CONFIGURATION_FILE}`);
  if (file === undefined) return undefined;
  const { text, lineBreak } = workspace.lines(file);
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const formattingOptions = { insertSpaces: !indent.includes('\t'), tabSize: indent.length, eol: lineBreak };
  const changes = modify(text, setting.path, setting.value, { formattingOptions });
  return {
    title: `Declare ${setting.what} in ${CONFIGURATION_FILE}`,
    edits: changes.map(({ offset, length, content }) => ({
      at: { file, start: offset, end: offset + length },
      text: text === '' ? content + lineBreak : content,
    })),
    creates: sources.has(file) ? undefined : file,
    shows: valueIn(file, applyEdits(text, changes), setting.path),
  };
}

/** The inside of the value, or of its first item, ready to be typed over. */
function valueIn(file: string, text: string, path: JSONPath): OfferedFix['shows'] {
  const tree = parseTree(text);
  const value = tree && (findNodeAtLocation(tree, [...path, 0]) ?? findNodeAtLocation(tree, path));
  if (!value) return undefined;
  const [lines, edge] = [new Lines(text), value.type === 'null' ? 0 : 1];
  return {
    file,
    from: lines.positionAt(value.offset + edge),
    to: lines.positionAt(value.offset + value.length - edge),
  };
}
