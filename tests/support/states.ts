import { registry } from '../../nodes/index.ts';
import { defaultsOf } from '../../src/graph/params.ts';
import { runToEnd } from '../../src/kernels/runtime/coroutine.ts';

/** A world node's state, without an engine. `given` holds its inputs. */
export function stateOf(type, params, seed, given = {}) {
  const definition = registry.find({ type });
  const built = definition.build({ params: { ...defaultsOf(definition.params), ...params }, seed, ...given });
  return built.next ? runToEnd(built) : built;
}

export function seeds(count) {
  return Array.from({ length: count }, (_, seed) => seed);
}
