/** Registers the standard language requests. */
import type { ServerCapabilities } from 'vscode-languageserver';
import type { TokenScope } from '../../features/semantic-tokens';
import type { Session } from '../session';
import { registerCodeActions } from './code-actions';
import { registerCompletion } from './completion';
import { registerDecorations } from './decorations';
import { registerNavigation } from './navigation';
import { registerRename } from './rename';

export interface LanguageOptions {
  /** `constants` is for clients whose grammars colour the other templates. */
  readonly semanticTokens?: TokenScope;
}

/** `options` are the client's `initializationOptions`. */
export function registerLanguage(session: Session, options?: LanguageOptions | null): ServerCapabilities {
  return {
    ...registerNavigation(session),
    ...registerRename(session),
    ...registerCompletion(session),
    ...registerCodeActions(session),
    ...registerDecorations(session, options?.semanticTokens === 'constants' ? 'constants' : 'all'),
  };
}
