/** Joins the templates of attribute routes. */
import { concat, trim, type Traced } from '../../../text/traced';

export const ROOTED = /^~?\//;

/** A template that starts with `/` or `~/` takes no prefix. */
export function combineTemplates(left: Traced, right: Traced): Traced {
  const standsAlone = ROOTED.test(right.value) || /^(~?\/)?$/.test(left.value);
  return standsAlone ? right : concat(trim(left, /\/$/), '/', right);
}
