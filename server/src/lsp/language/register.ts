/** Registers the standard language requests. */
import type { ServerCapabilities } from 'vscode-languageserver';
import type { InitializationOptions } from '../protocol';
import type { Session } from '../session';
import { registerCodeActions } from './code-actions';
import { registerCompletion } from './completion';
import { registerDecorations } from './decorations';
import { registerNavigation } from './navigation';
import { registerRename } from './rename';

export function registerLanguage(session: Session, options: InitializationOptions): ServerCapabilities {
  const scope = options.semanticTokens;
  return {
    ...registerNavigation(session),
    ...registerRename(session),
    ...registerCompletion(session),
    ...registerCodeActions(session),
    ...registerDecorations(session, scope === 'none' ? undefined : scope === 'constants' ? scope : 'all'),
  };
}
