/** Rules about links, Razor Pages and Blazor components. */
import type { Rule } from '../rule';
import { componentParameterMismatch } from './component-parameter';
import {
  malformedLink,
  missingLinkValue,
  missingTagHelpers,
  redirectNotAllowed,
  rejectedLinkValue,
  unknownLinkTarget,
} from './link-rules';
import { unmappedPages } from './unmapped-pages';

export const LINK_RULES: readonly Rule[] = [
  unknownLinkTarget,
  missingLinkValue,
  rejectedLinkValue,
  redirectNotAllowed,
  malformedLink,
  missingTagHelpers,
  unmappedPages,
  componentParameterMismatch,
];
