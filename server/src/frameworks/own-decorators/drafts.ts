/** Joins the paths of a class and of its methods, before it is known in which syntax they are. */
import { concat, derivedText, trim, type Traced } from '../../text/traced';
import type { Declarations } from '../framework';
import type { RouteDetails } from '../node/application';
import { detailsOf } from '../node/driver/joining';
import { declaredPrefix, withoutLastSlash } from '../node/paths';
import type { OwnAction, OwnController } from './controllers';
import { OWN_DECORATORS } from './names';

export interface Draft {
  readonly controller: OwnController;
  readonly action: OwnAction;
  readonly text: Traced;
  readonly details: RouteDetails;
}

/** Only by ASP.NET Core's rules does a leading slash drop the prefix. */
export function draftsOf(controller: OwnController, declarations: Declarations, isAspNet: boolean): Draft[] {
  const mounting = { ref: controller.ref, prefixes: [], conditions: [] };
  return controller.actions.flatMap((action) => {
    const { path, methods = [action.method] } = action;
    const isAbsolute =
      path.text.value.startsWith('~/') || (isAspNet && action.isAspNetStyle && /^\/./.test(path.text.value));
    return (isAbsolute ? [[path]] : controller.paths.map((prefix) => [prefix, path])).map((parts) => {
      const texts = [derivedText(declaredPrefix(declarations)), ...parts.map(({ text }) => text)]
        .map((text) => withoutLastSlash(trim(text, /^~?\//)))
        .filter(({ value }) => value !== '');
      const text = concat('/', ...texts.flatMap((part, index) => (index > 0 ? ['/', part] : [part])));
      return { controller, action, text, details: { ...detailsOf(OWN_DECORATORS, action, mounting, parts), methods } };
    });
  });
}
