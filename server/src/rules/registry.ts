/** Every rule, by the section of the docs that it stands in. */
import { BINDING_RULES } from './binding';
import { CALL_RULES } from './calls';
import { CLASSIC_RULES } from './classic';
import { CONFLICT_RULES } from './conflicts';
import { DECORATOR_RULES } from './decorators';
import { unmergedRouteValue } from './express/unmerged-route-value';
import { LINK_RULES } from './links';
import type { Rule } from './rule';
import { SETUP_RULES } from './setup';
import { TEMPLATE_RULES } from './templates';

export const RULE_GROUPS: Readonly<Record<string, readonly Rule[]>> = {
  Templates: TEMPLATE_RULES,
  Conflicts: CONFLICT_RULES,
  'Set-up': SETUP_RULES,
  Binding: BINDING_RULES,
  Decorators: DECORATOR_RULES,
  Express: [unmergedRouteValue],
  'Links and Razor': LINK_RULES,
  Calls: CALL_RULES,
  'Web API 2 and MVC 5': CLASSIC_RULES,
};

export const RULES: readonly Rule[] = Object.values(RULE_GROUPS).flat();
