/** A default of a pattern that names a controller, an action or an area which is not there. */
import { closestNames } from '../../text/spelling';
import { sourceEdit } from '../../text/traced';
import { defineRule } from '../rule';
import { setupExample } from './example';

export const unknownDefaultTarget = defineRule({
  id: 'unknown-default-target',
  severity: 'warning',
  summary: 'A conventional route whose defaults lead to no action.',
  doc: 'A pattern only leads to actions that exist and have no attribute route, so its URLs get 404. The same goes for the target of `MapFallbackToController`, `MapFallbackToPage` and `MapFallbackToFile`, and for a pattern with a constraint on a value that it does not have. The rule is quiet for the `Home` and `Index` that project templates leave in a general pattern, and where a package may add the controller.',
  example: setupExample(
    'app.MapControllerRoute("open", "open-orders", new { controller = "Orders", action = "Opne" });',
    'public class OrdersController : Controller\n{\n    public IActionResult Open() => Ok();\n}',
    'Opne',
    'Open',
  ),
  reports: 'missing-target',
  *check(application) {
    for (const { at, name, message, candidates } of application.faults('missing-target')) {
      // Routes know a controller and an action without their suffixes.
      const bare = name.value.replace(/(Controller|Async)$/, '');
      const meant = bare !== name.value && candidates.includes(bare) ? [bare] : closestNames(name.value, candidates);
      const fixes = meant.flatMap((text) => {
        const edit = sourceEdit(name, { start: 0, end: name.value.length, text });
        return edit ? [{ title: `Change to '${text}'`, edits: [edit] }] : [];
      });
      yield { at, message, fixes };
    }
  },
});
