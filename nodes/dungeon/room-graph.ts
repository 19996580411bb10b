import { defineWorld } from '../../src/graph/definition.ts';
import { quote, TerraloomError } from '../../src/graph/errors.ts';
import { readRooms } from '../../src/graph/forms/rooms.ts';
import { choice, integer, SEED, textParam } from '../../src/graph/params.ts';
import { solveLayout } from '../../src/kernels/dungeon/constraints.ts';
import { buildRooms } from '../../src/kernels/dungeon/room-graph.ts';
import { Random } from '../../src/kernels/random/random.ts';
import { GIVES_MAP } from './_maps.ts';

export default defineWorld({
  ...GIVES_MAP,
  type: 'dungeon.room-graph',
  label: 'Room graph',
  help: 'Prefab rooms on several floors, connected as a tree, ring or star. Your own rules can order them, such as a key before the boss.',
  keywords: ['roden', 'parberry', 'constraint', 'prefab', 'stairs', 'lock', 'key', 'tower'],
  inputs: {},
  params: {
    topology: choice({
      label: 'Topology',
      help: 'How the rooms are connected. A ring has two routes to every room, so it cannot force the player through rooms in order.',
      default: 'ring-and-trees',
      options: {
        tree: 'Tree',
        ring: 'Ring',
        star: 'Star',
        'ring-and-trees': 'Ring with branches',
        rings: 'Chain of rings',
      },
    }),
    count: integer('Rooms', 26, 'How many rooms there are, on all floors together.', [4, 80], [2, 200]),
    floors: integer(
      'Floors',
      3,
      'How many floors there are. They show side by side on the map, and stacked in 3D.',
      [1, 9],
    ),
    across: integer(
      'Rooms across',
      4,
      'How many rooms fit along each side of a floor. Raising it spreads them out.',
      [2, 10],
      [2, 24],
    ),
    rooms: textParam({
      label: 'Fixed rooms',
      help: 'Rooms that must exist, one per line, as "name: rule, rule". The rules are: prefab NAME, at COLUMN ROW FLOOR, from entrance LEAST MOST, from exit LEAST MOST, beside ROOM, after ROOM.',
      default:
        'key: prefab shrine, from entrance 2 9; boss: prefab arena, after key; exit: after boss, from entrance 6 30',
      form: 'rooms',
      read: readRooms,
    }),
    seed: SEED,
  },
  *build({ params, seed }) {
    const [constraints, random] = [{ ...params, rooms: readRooms(params.rooms) }, new Random(seed)];
    const { across, floors, count } = params;
    const outside = constraints.rooms.find(
      ({ at }) => at && (Math.max(at[0], at[1]) > across || at[2] > floors),
    );
    if (outside)
      throw new TerraloomError(
        `The room ${quote(outside.name)} is fixed outside the ${across} x ${across} x ${floors} places that there are.`,
      );
    const solution =
      count <= across * across * floors ? yield* solveLayout(constraints, random) : { unmet: undefined };
    if ('graph' in solution) return { out: buildRooms(solution.graph, solution.slots, constraints, random) };
    throw new TerraloomError(
      solution.unmet === undefined
        ? `Unsatisfiable: ${count} rooms do not fit in this shape. Raise Floors or Rooms across.`
        : `Unsatisfiable: no layout that was tried had a place for ${quote(solution.unmet)}. Loosen its rules, add rooms, or choose another shape.`,
    );
  },
});
