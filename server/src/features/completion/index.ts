/** Completion: each kind of string that has a part in routing is tried in turn. */
import type { Position } from '../../text/span';
import type { Workspace } from '../../workspace/workspace';
import { urlCompletions } from '../calls/completion';
import { linkCompletions } from '../links/completion';
import { caretAt } from './caret';
import type { Completion } from './item';
import { keyCompletions } from './keys';
import { templateCompletions } from './template';

/** Editors suggest nothing inside a string unless one of these was just typed. */
export const COMPLETION_TRIGGERS: readonly string[] = ['{', ':', '[', '*', '/', '-', '"', "'", '`'];

export function completionsAt(workspace: Workspace, position: Position): Completion[] {
  const caret = caretAt(workspace, position);
  if (caret) return templateCompletions(caret, position);
  const keys = [...keyCompletions(workspace, position), ...linkCompletions(workspace, position)];
  return keys.length > 0 ? keys : urlCompletions(workspace, position);
}
