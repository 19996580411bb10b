// A block of land: a flat grid with a skirt, which the shader lifts by a height texture and covers with the relief.
import {
  BufferAttribute,
  BufferGeometry,
  DataTexture,
  FloatType,
  LinearFilter,
  LinearMipmapLinearFilter,
  Mesh,
  RedFormat,
  ShaderMaterial,
} from 'three';
import type { World } from '../../graph/document.ts';
import { WHOLE_WORLD } from '../../kernels/area.ts';
import type { Relief } from '../../kernels/relief/relief.ts';
import type { Detail } from '../preview/store.ts';

/**
 * A vertex is (x, y, part): part 0 is the surface, 1 the top of the skirt, and 2 its foot. Where there is a detail,
 * most of the grid is drawn together over its region, so that one mesh serves both and has no cracks.
 */
const VERTEX_SHADER = /* glsl */ `
  uniform sampler2D heights, detailHeights;
  uniform vec3 region;
  uniform float tallness, sea, foot, haze;
  varying vec2 place;
  varying float level, ground, part, air;

  float heightIn(sampler2D map, vec3 square, inout vec2 at) {
    float last = float(textureSize(map, 0).x) - 1.0;
    vec2 texel = floor((at - square.xy) / square.z * last + 0.5);
    at = square.xy + square.z * texel / last;
    return texelFetch(map, ivec2(texel), 0).r;
  }

  void main() {
    place = position.xy;
    part = position.z;
    #ifdef DETAIL
      float inner = 0.6 + 0.4 * region.z;
      vec2 first = region.xy * 0.4;
      vec2 inside = clamp(place - first, 0.0, inner);
      bool within = all(lessThan(abs(place - first - inside), vec2(1e-5)));
      place = (place - inside) / 0.4 + inside / inner * region.z;
      ground = within ? heightIn(detailHeights, region, place) : heightIn(heights, vec3(0.0, 0.0, 1.0), place);
    #else
      ground = heightIn(heights, vec3(0.0, 0.0, 1.0), place);
    #endif
    level = part > 1.5 ? foot : max(ground, sea);
    vec4 seen = modelViewMatrix * vec4(place.x - 0.5, level * tallness, place.y - 0.5, 1.0);
    // Haze is counted from the near side of the world, and lies in the valleys.
    float depth = max(0.0, length(seen.xyz) - max(0.0, length(cameraPosition) - 0.6));
    air = haze * depth * depth * (1.0 - 0.5 * clamp(level, 0.0, 1.0));
    gl_Position = projectionMatrix * seen;
  }`;

const FRAGMENT_SHADER = /* glsl */ `
  uniform sampler2D colours, detailColours;
  uniform vec3 region;
  uniform float foot;
  varying vec2 place;
  varying float level, ground, part, air;

  vec3 colourIn(sampler2D map, vec2 at) {
    float side = float(textureSize(map, 0).x);
    return texture2D(map, (at * (side - 1.0) + 0.5) / side).rgb;
  }

  void main() {
    vec3 top = colourIn(colours, place);
    #ifdef DETAIL
      vec2 inside = (place - region.xy) / region.z;
      vec2 margin = min(inside, 1.0 - inside);
      top = mix(top, colourIn(detailColours, inside), smoothstep(0.0, 0.03, min(margin.x, margin.y)));
    #endif
    vec3 earth = mix(vec3(0.13, 0.12, 0.11), vec3(0.33, 0.28, 0.23), (level - foot) / (ground - foot));
    vec3 wall = level > ground ? top * 0.72 : earth;
    float facing = abs(place.x - 0.5) > abs(place.y - 0.5) ? 0.78 : 1.0;
    gl_FragColor = vec4(mix(part < 0.5 ? top : wall * facing, vec3(0.66, 0.73, 0.8), air / (1.0 + air)), 1.0);
  }`;

function texturesOf({ heights, pixels, side }: Relief): [heights: DataTexture, colours: DataTexture] {
  const colours = Object.assign(new DataTexture(new Uint8Array(pixels.buffer), side, side), {
    magFilter: LinearFilter,
    minFilter: LinearMipmapLinearFilter,
    generateMipmaps: true,
    anisotropy: 4,
    needsUpdate: true,
  });
  return [
    Object.assign(new DataTexture(heights, side, side, RedFormat, FloatType), { needsUpdate: true }),
    colours,
  ];
}

const geometries = new Map<number, BufferGeometry>();

function blockGeometry(segments: number): BufferGeometry {
  const side = segments + 1;
  const positions = new Float32Array(3 * side * (side + 8));
  const indices = new Uint32Array(6 * segments * (segments + 4));
  let [vertices, corners] = [0, 0];
  const addRow = (part: number, at: (along: number) => [number, number], joined: boolean): void => {
    for (let index = 0; index < side; index++, vertices++) {
      [positions[3 * vertices], positions[3 * vertices + 1]] = at(index / segments);
      positions[3 * vertices + 2] = part;
      if (!joined || index === 0) continue;
      const above = vertices - side;
      indices[corners++] = above - 1;
      indices[corners++] = vertices - 1;
      indices[corners++] = above;
      indices[corners++] = above;
      indices[corners++] = vertices - 1;
      indices[corners++] = vertices;
    }
  };
  for (let row = 0; row < side; row++) addRow(0, (along) => [along, row / segments], row > 0);
  const edges: ((along: number) => [number, number])[] = [
    (t) => [t, 1],
    (t) => [1, 1 - t],
    (t) => [1 - t, 0],
    (t) => [0, t],
  ];
  for (const edge of edges) {
    addRow(1, edge, false);
    addRow(2, edge, true);
  }
  return new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setIndex(new BufferAttribute(indices, 1));
}

export class TerrainMesh extends Mesh<BufferGeometry, ShaderMaterial> {
  /** The height halfway up the land, in world widths. */
  middle = 0;
  #textures: DataTexture[] = [];
  #detailTextures: DataTexture[] = [];

  constructor(haze = 0) {
    const uniforms = Object.fromEntries(
      [
        'heights',
        'colours',
        'detailHeights',
        'detailColours',
        'region',
        'tallness',
        'sea',
        'foot',
        'haze',
      ].map((name) => [name, { value: null }]),
    );
    super(
      undefined,
      new ShaderMaterial({ uniforms, vertexShader: VERTEX_SHADER, fragmentShader: FRAGMENT_SHADER }),
    );
    this.frustumCulled = false;
    this.visible = false;
    this.#set({ haze });
  }

  setSegments(segments: number): void {
    this.geometry = geometries.get(segments) ?? blockGeometry(segments);
    geometries.set(segments, this.geometry);
  }

  show(relief: Relief | undefined, world: World, water: boolean): void {
    this.release();
    this.visible = relief !== undefined;
    if (!relief) return;
    const [heights, colours] = (this.#textures = texturesOf(relief));
    const tallness = world.height / world.size;
    const low = relief.fitted ? 0 : Math.min(relief.extent[0], 0);
    const values = {
      heights,
      colours,
      tallness,
      sea: water ? world.seaLevel : -1e6,
      foot: low - 0.015 / tallness,
    };
    this.#set(values);
    this.middle = 0.25 * tallness;
  }

  showDetail(detail: Detail | undefined): void {
    for (const texture of this.#detailTextures) texture.dispose();
    const [detailHeights = null, detailColours = null] = (this.#detailTextures = detail
      ? texturesOf(detail.relief)
      : []);
    const { x, y, size } = detail?.region ?? WHOLE_WORLD;
    this.#set({ detailHeights, detailColours, region: [x, y, size] });
    if ('DETAIL' in this.material.defines === Boolean(detail)) return;
    Object.assign(this.material, { defines: detail ? { DETAIL: 1 } : {}, needsUpdate: true });
  }

  #set(values: Record<string, unknown>): void {
    for (const [name, value] of Object.entries(values)) this.material.uniforms[name].value = value;
  }

  release(): void {
    this.showDetail(undefined);
    for (const texture of this.#textures) texture.dispose();
    this.#textures = [];
  }
}
