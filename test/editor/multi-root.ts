/** A window with two folders: examples/shop-api, and a Nest application whose folder's name needs escaping. */
import './features/faults';
import './features/typing';
import './features/colour';
import './features/navigation';
import './features/routes-view';
import './features/surroundings';

export { run } from './support/suite';
