// Who may import what. The linter reads this table, through lint-plugin.js.

/**
 * Lowest first: a layer imports only those listed before it. A file belongs to the last layer whose path it matches.
 *
 * - `without`: lower layers that it must not import either.
 * - `platform`: which of PLATFORMS it may import.
 * - `parts`: its own folders and files, lowest first, to which the same rule applies.
 */
export const LAYERS = [
  { path: 'src/language' },
  { path: 'src/kernels' },
  { path: 'src/graph' },
  { path: 'src/formats' },
  { path: 'nodes' },
  { path: 'src/engine', without: ['nodes', 'src/formats'] },
  { path: 'src/compile' },
  { path: 'src/pictures' },
  { path: 'src/export' },
  { path: 'src/evolve' },
  { path: 'src/workers' },
  { path: 'src/index.ts' },
  { path: 'src/workers/*-node.ts', platform: 'Node', without: ['src/index.ts'] },
  { path: 'src/cli', platform: 'Node' },
  {
    path: 'src/editor',
    platform: 'React or three.js',
    without: ['src/cli', 'src/workers/*-node.ts'],
    parts: [
      'virtual.d.ts',
      'spawn-site.ts',
      'storage',
      'state',
      'controls',
      'preview',
      'library',
      'projects',
      'viewport',
      'canvas',
      'palette',
      'files',
      'code',
      'gallery',
      'strategy',
      'forms',
      'breeder',
      'expression',
      'inspector',
      'commands',
      'shell',
      'main.tsx',
    ],
  },
];

/** The packages that tie a layer to a platform. Those that are built on React count as React. */
export const PLATFORMS = {
  Node: /^node:/,
  'React or three.js': /^(react|react-[^/]+|three|@xyflow\/react|lucide-react|radix-ui|cmdk|zustand)(\/|$)/,
};
